"""The settings: the defaults, under the config file, under the environment."""

import os
import re
import tomllib
from datetime import timedelta
from difflib import get_close_matches
from ipaddress import ip_address
from pathlib import Path
from typing import Any, Literal, Self
from urllib.parse import urlsplit

from pydantic import BaseModel, Field, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, PydanticBaseSettingsSource, SettingsConfigDict, SettingsError
from sqlalchemy import make_url
from sqlalchemy.exc import ArgumentError

from neoc_bot.eoc.precedence import ACKNOWLEDGE_WITHIN, Precedence
from neoc_bot.eoc.profile import BUILT_IN, Duration, Section
from neoc_bot.locales.catalogue import BOTH, LANGUAGE_CODE, languages
from neoc_bot.locales.decoding import decode

_PREFIX = "NEOC_"
_NESTING = "__"


class ConfigError(Exception):
    """Its message is one line, with the cause and the cure. It never holds a value, which may be secret."""


class Telegram(Section, frozen=True):
    token: SecretStr = SecretStr("")
    api_url: str = "https://api.telegram.org"
    largest_attachment_mb: float = Field(default=20, ge=0, allow_inf_nan=False)
    webhook_url: str = ""
    webhook_secret: SecretStr = SecretStr("")

    @field_validator("api_url")
    @classmethod
    def _is_a_web_address(cls, url: str) -> str:
        if not _is_web_address(url):
            raise ValueError("write an address that starts with https:// or http://")
        return url

    @field_validator("webhook_url")
    @classmethod
    def _is_encrypted(cls, url: str) -> str:
        if url and not (_is_web_address(url) and (urlsplit(url).scheme == "https" or _is_loopback(url))):
            raise ValueError("write an address that starts with https://, or http:// on this machine alone")
        return url

    @field_validator("webhook_secret")
    @classmethod
    def _is_one_that_telegram_takes(cls, secret: SecretStr) -> SecretStr:
        if not re.fullmatch(r"[A-Za-z0-9_-]{0,256}", secret.get_secret_value()):
            raise ValueError("write at most 256 of A-Z, a-z, 0-9, - and _")
        return secret

    @model_validator(mode="after")
    def _webhook_is_guarded(self) -> Self:
        if self.webhook_url and not self.webhook_secret.get_secret_value():
            raise ValueError("give `webhook_secret`, or anyone could send messages in anyone's name")
        return self


class Web(Section, frozen=True):
    listen: str = "127.0.0.1:8080"
    url: str = ""
    certificate: str = ""
    private_key: str = ""
    largest_upload_mb: float = Field(default=20, ge=0, allow_inf_nan=False)


class Sms(Section, frozen=True):
    gateway: Literal["", "kannel", "android"] = ""
    url: str = ""
    username: str = ""
    password: SecretStr = SecretStr("")
    inbound_token: SecretStr = SecretStr("")
    report_url: str = ""
    keep_accents: bool = False
    segments_per_hour: int = Field(default=200, ge=1)
    fall_back_after: Duration = timedelta(seconds=30)

    @model_validator(mode="after")
    def _can_be_reached(self) -> Self:
        if self.gateway and urlsplit(self.url).scheme not in ("http", "https"):
            raise ValueError("give `url`, the gateway's address, starting with http:// or https://")
        if self.gateway == "kannel" and not self.inbound_token.get_secret_value():
            raise ValueError("give `inbound_token`, or anyone could send texts in anyone's name")
        return self


class Warnings(Section, frozen=True):
    feeds: list[str] = Field(default=[])
    poll_every: Duration = timedelta(minutes=1)
    also_hosts: list[str] = Field(default=[])

    @field_validator("feeds")
    @classmethod
    def _are_web_addresses(cls, feeds: list[str]) -> list[str]:
        if not all(map(_is_web_address, feeds)):
            raise ValueError("write addresses that start with https:// or http://")
        return list(dict.fromkeys(feeds))

    @field_validator("also_hosts")
    @classmethod
    def _are_hosts(cls, hosts: list[str]) -> list[str]:
        if not all("/" not in host and _is_web_address(f"https://{host}") for host in hosts):
            raise ValueError('write each as "HOST" or "HOST:PORT", with no https:// and no path')
        return hosts


def _is_web_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False


def _is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


class Backup(Section, frozen=True):
    folder: Path = Path("backups")
    every: Duration = timedelta(hours=6)
    keep: int = Field(default=28, ge=0)


class Health(Section, frozen=True):
    heartbeat_url: SecretStr = SecretStr("")
    heartbeat_every: Duration = timedelta(minutes=1)

    @field_validator("heartbeat_url")
    @classmethod
    def _is_a_web_address(cls, url: SecretStr) -> SecretStr:
        if url.get_secret_value() and not _is_web_address(url.get_secret_value()):
            raise ValueError("write an address that starts with https:// or http://")
        return url


class AcknowledgeWithin(Section, frozen=True):
    flash: Duration = ACKNOWLEDGE_WITHIN[Precedence.FLASH]
    immediate: Duration = ACKNOWLEDGE_WITHIN[Precedence.IMMEDIATE]
    priority: Duration = ACKNOWLEDGE_WITHIN[Precedence.PRIORITY]
    routine: Duration = ACKNOWLEDGE_WITHIN[Precedence.ROUTINE]


class Config(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix=_PREFIX, env_nested_delimiter=_NESTING, env_ignore_empty=True, hide_input_in_errors=True
    )

    profile: str = "tonga"
    language: str = BOTH
    database: str = Field(default="sqlite:///neoc.db", repr=False)
    attachments: Path = Path("attachments")
    telegram: Telegram = Telegram()
    web: Web = Web()
    sms: Sms = Sms()
    warnings: Warnings = Warnings()
    backup: Backup = Backup()
    health: Health = Health()
    acknowledge_within: AcknowledgeWithin = AcknowledgeWithin()

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        return env_settings, init_settings

    @field_validator("language")
    @classmethod
    def _has_a_catalogue(cls, language: str) -> str:
        # Only the database knows of a language that came from a sheet: `open_centre` looks there.
        if language not in (*languages(), BOTH) and not LANGUAGE_CODE.fullmatch(language):
            raise ValueError(f"choose one of {', '.join([*languages(), BOTH])}")
        return language

    @field_validator("database")
    @classmethod
    def _outlives_the_process(cls, database: str) -> str:
        try:
            url = make_url(database)
            url.get_dialect()
            is_kept = url.database not in (None, "", ":memory:")
        except (ArgumentError, ValueError):
            is_kept = False
        if not is_kept:
            raise ValueError('write the address of a database, such as "sqlite:///neoc.db"')
        return database

    @property
    def database_file(self) -> Path | None:
        url = make_url(self.database)
        return Path(url.database or "") if url.get_backend_name() == "sqlite" else None

    def starting_at(self, folder: Path) -> Self:
        """With every relative path made absolute."""
        paths: dict[str, object] = {"attachments": folder / self.attachments.expanduser()}
        if self.profile not in (path.name for path in BUILT_IN.iterdir()):
            paths["profile"] = str(folder / Path(self.profile).expanduser())
        if file := self.database_file:
            url = make_url(self.database).set(database=str(folder / file.expanduser()))
            paths["database"] = url.render_as_string()
        paths["backup"] = self.backup.model_copy(update={"folder": folder / self.backup.folder.expanduser()})
        files = {key: getattr(self.web, key) for key in ("certificate", "private_key")}
        paths["web"] = self.web.model_copy(
            update={key: str(folder / Path(name).expanduser()) for key, name in files.items() if name}
        )
        return self.model_copy(update=paths)


def load_config(path: Path, *, optional: bool = False) -> Config:
    written = {} if optional and not path.exists() else _read(path)
    try:
        return Config(**written).starting_at(path.absolute().parent)
    except ValidationError as error:
        fault = error.errors()[0]
        key = ".".join(map(str, fault["loc"]))
        cause = _unknown(key) if fault["type"] == "extra_forbidden" else _wrong(key, fault["msg"])
        raise ConfigError(f"{variable(key) if os.environ.get(variable(key)) else path}: {cause}") from None
    except SettingsError:
        example = variable("telegram.token")
        cure = f'name one key of it, as {example} does, and write a list as ["one", "two"]'
        raise ConfigError(f"A variable names a whole table or a list: {cure}.") from None


def keys(table: type[BaseModel] = Config) -> list[str]:
    """Every key, as `language` or `telegram.token`."""
    found: list[str] = []
    for name, field in table.model_fields.items():
        is_table = isinstance(field.default, BaseModel)
        found += [f"{name}.{key}" for key in keys(type(field.default))] if is_table else [name]
    return found


def variable(key: str) -> str:
    """The environment variable that overrides a key."""
    return _PREFIX + key.replace(".", _NESTING).upper()


def _read(path: Path) -> dict[str, Any]:
    try:
        written = tomllib.loads(decode(path.read_bytes()))
    except FileNotFoundError:
        raise ConfigError(_missing(path)) from None
    except OSError as error:
        raise ConfigError(f"Cannot read {path} ({error.strerror}): name a file that you may read.") from None
    except tomllib.TOMLDecodeError as error:
        cure = 'Write each line as key = "value", with straight quotes, and / in paths.'
        raise ConfigError(f"{path}: {error}. {cure}") from None
    except ValueError:
        raise ConfigError(f"{path} is not text: save it as UTF-8.") from None
    # Checked here, as pydantic-settings would take some unknown keys for options of its own.
    if unknown := [key for key in written if key not in Config.model_fields]:
        raise ConfigError(f"{path}: {_unknown(unknown[0])}")
    return written


def _missing(path: Path) -> str:
    if (misnamed := Path(f"{path}.txt")).exists():
        return f"There is no {path}, but there is {misnamed}: take the .txt off its name."
    return f"There is no config at {path}: make one with `neoc-bot init`, or name yours with --config."


def _unknown(key: str) -> str:
    """A key under the wrong table is as likely a slip as a misspelt one."""
    known = {name.rpartition(".")[2]: name for name in (*Config.model_fields, *keys())}
    meant = get_close_matches(key.rpartition(".")[2].lower(), known, n=1)
    if not meant:
        return f"unknown key '{key}'. Remove it, or check its spelling."
    table, _, name = known[meant[0]].rpartition(".")
    return f"unknown key '{key}'. Did you mean '{name}', {f'under [{table}]' if table else 'at the top'}?"


def _wrong(key: str, complaint: str) -> str:
    if any(known.startswith(f"{key}.") for known in keys()) and not complaint.startswith("Value error"):
        return f"'{key}' is a table: write [{key}] on a line of its own, with its keys below."
    cause = complaint.removeprefix("Value error, ").replace("Input should", "it should")
    return f"'{key}' is wrong: {cause.replace('a valid string', 'text in quotes')}."
