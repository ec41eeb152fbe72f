"""A stock aiogram and SQLModel bot: it files a row, answers the sender and posts to the group.

Run as `python baseline.py API_URL TOKEN GROUP_ID`.
"""

import asyncio
import sys
from datetime import datetime

from aiogram import Bot, Dispatcher
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer
from aiogram.filters import Command, CommandObject
from aiogram.types import Message
from sqlalchemy import event
from sqlmodel import Field, Session, SQLModel, create_engine


class Record(SQLModel, table=True):
    id: int | None = Field(default=None, primary_key=True)
    sender: int
    text: str
    sent_at: datetime


engine = create_engine("sqlite:///neoc.db")
dispatcher = Dispatcher()


@event.listens_for(engine, "connect")
def make_durable(connection, _):
    connection.execute("PRAGMA journal_mode=WAL")
    connection.execute("PRAGMA synchronous=FULL")


@dispatcher.message(Command("report"))
async def report(message: Message, command: CommandObject, bot: Bot, group: int):
    with Session(engine, expire_on_commit=False) as session:
        record = Record(sender=message.from_user.id, text=command.args or "", sent_at=message.date)
        session.add(record)
        session.commit()
    await message.reply(f"M{record.id} filed.")
    await bot.send_message(group, f"M{record.id} from {message.from_user.full_name}\n{record.text}")


async def main(api_url, token, group):
    SQLModel.metadata.create_all(engine)
    bot = Bot(token, AiohttpSession(api=TelegramAPIServer.from_base(api_url)))
    await dispatcher.start_polling(bot, group=int(group))


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
