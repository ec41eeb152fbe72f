"""imports."""

import typer

roster = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="The roster.")
board = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="The boards.")
