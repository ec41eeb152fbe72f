"""Every setting, with its default and its meaning.

The descriptions are Markdown: scripts/write_config_reference.py puts them in docs/running/configuration.md.
"""

import re
from datetime import timedelta
from ipaddress import ip_address
from pathlib import Path
from typing import Literal, Self
from urllib.parse import urlsplit

from pydantic import BaseModel, Field, SecretStr, field_validator, model_validator
from pydantic.fields import FieldInfo
from pydantic_settings import BaseSettings, PydanticBaseSettingsSource, SettingsConfigDict
from sqlalchemy import make_url
from sqlalchemy.exc import ArgumentError

from eoc.core.precedence import ACKNOWLEDGE_WITHIN, Precedence
from eoc.profile import BUILT_IN, Duration, Section
from locales.catalogue import BOTH, LANGUAGE_CODE, languages

_PREFIX = "NEOC_"
_NESTING = "__"


class Telegram(Section, frozen=True):
    token: SecretStr = Field(
        default=SecretStr(""),
        description="From @BotFather. Empty means no Telegram channel",
    )
    api_url: str = Field(default="https://api.telegram.org", description="The Bot API's address")
    largest_attachment_mb: float = Field(
        default=20,
        ge=0,
        allow_inf_nan=False,
        description="The largest file copied to `attachments`, in millions of bytes. Telegram's own server "
        "gives bots at most 20",
    )
    server_folder: str = Field(
        default="",
        description="Where the bot finds the files of "
        "[your own Bot API server](telegram.md#your-own-bot-api-server). It reads none outside it. "
        "Empty: only from a server on loopback, in the folder named after the token",
    )
    webhook_url: str = Field(
        default="",
        description="The public address of this bot's `/telegram`, for "
        "[webhook mode](telegram.md#webhook-mode): `https://`, or `http://` on loopback. "
        "Empty means that the bot polls",
    )
    webhook_secret: SecretStr = Field(
        default=SecretStr(""),
        description="Required with a webhook: up to 256 of `A-Z`, `a-z`, `0-9`, `-` and `_`",
    )

    @field_validator("api_url")
    @classmethod
    def _is_a_web_address(cls, url: str) -> str:
        if not _is_web_address(url):
            raise ValueError("write an address that starts with https:// or http://")
        return url

    @field_validator("webhook_url")
    @classmethod
    def _is_encrypted(cls, url: str) -> str:
        if url and not (_is_web_address(url) and _is_private(url)):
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
    listen: str = Field(
        default="127.0.0.1:8080",
        description="The host and port of the web server. "
        "`run` serves the [chat page and wall display](local-network.md) there, and `drill` its page",
    )
    url: str = Field(
        default="",
        description="The address that people's browsers use, for sign-in links and the wall. Empty means "
        "that it is worked out from `web.listen`",
    )
    certificate: str = Field(
        default="",
        description="A PEM certificate file. With `web.private_key`, the pages are served over "
        "[HTTPS](local-network.md#https)",
    )
    private_key: str = Field(default="", description="The certificate's PEM key file, with no passphrase")
    largest_upload_mb: float = Field(
        default=20, ge=0, allow_inf_nan=False, description="The largest file that the chat page takes"
    )


class Sms(Section, frozen=True):
    gateway: Literal["", "kannel", "android"] = Field(
        default="",
        description='`"kannel"` or `"android"`: see [SMS gateways](sms-gateways.md). Empty means no SMS',
    )
    url: str = Field(
        default="", description="Kannel's sendsms address, or the phone's address. Required with a gateway"
    )
    username: str = Field(default="", description="For the gateway")
    password: SecretStr = Field(default=SecretStr(""), description="For the gateway")
    inbound_token: SecretStr = Field(
        default=SecretStr(""),
        description="Required with Kannel, which must give it as `token` when it calls `/sms/kannel`",
    )
    report_url: str = Field(
        default="",
        description="This bot's address as Kannel reaches it, for delivery reports. Empty means that it is "
        "worked out from `web.listen`",
    )
    keep_accents: bool = Field(
        default=False, description="Keep ʻ and macrons, which makes a segment 70 letters long instead of 160"
    )
    segments_per_hour: int = Field(
        default=200,
        ge=1,
        description="The [budget](../using/sms.md#the-budget), spent on the most urgent first",
    )
    segments_per_minute: int = Field(
        default=28,
        ge=1,
        description="The same for each minute. Android asks for a tap on its screen after 30",
    )
    kannel_conf: str = Field(
        default="/etc/kannel/kannel.conf",
        description="Where `check` looks for Kannel's settings, if Kannel is on this machine",
    )
    fall_back_after: Duration = Field(
        default=timedelta(seconds=30),
        description="How long Telegram may fail to take something urgent before it goes by SMS too, and how "
        "long a link must fail to count as down",
    )

    @model_validator(mode="after")
    def _can_be_reached(self) -> Self:
        if self.gateway and urlsplit(self.url).scheme not in ("http", "https"):
            raise ValueError("give `url`, the gateway's address, starting with http:// or https://")
        if self.gateway == "kannel" and not self.inbound_token.get_secret_value():
            raise ValueError("give `inbound_token`, or anyone could send texts in anyone's name")
        return self


class Warnings(Section, frozen=True):
    feeds: list[str] = Field(
        default=[],
        description="Addresses of [official alerts in CAP](alert-feeds.md): Atom, RSS or a single message",
    )
    poll_every: Duration = Field(
        default=timedelta(minutes=1), description="The pause between polls of each feed"
    )
    also_hosts: list[str] = Field(
        default=[],
        description='Hosts besides a feed\'s own to which its links and redirects may lead, as `"HOST"` or '
        '`"HOST:PORT"`',
    )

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


class Backup(Section, frozen=True):
    folder: Path = Field(
        default=Path("backups"),
        description="Where [scheduled backups](backups.md) go, and those made before an upgrade or a restore",
    )
    every: Duration = Field(default=timedelta(hours=6), description="The time between scheduled backups")
    keep: int = Field(
        default=28,
        ge=0,
        description="How many of the newest scheduled backups are kept. `0` turns the schedule off",
    )


class Health(Section, frozen=True):
    heartbeat_url: SecretStr = Field(
        default=SecretStr(""),
        description="An address that the bot calls while it is [healthy](health.md#heartbeat). Empty means "
        "no heartbeat",
    )
    heartbeat_every: Duration = Field(
        default=timedelta(minutes=1), description="The pause between calls of the heartbeat"
    )

    @field_validator("heartbeat_url")
    @classmethod
    def _is_a_web_address(cls, url: SecretStr) -> SecretStr:
        if url.get_secret_value() and not _is_web_address(url.get_secret_value()):
            raise ValueError("write an address that starts with https:// or http://")
        return url


class AcknowledgeWithin(Section, frozen=True):
    flash: Duration = Field(
        default=ACKNOWLEDGE_WITHIN[Precedence.FLASH],
        description="How long a Flash record may go unacknowledged before a reminder, and before each "
        "further step up the chain",
    )
    immediate: Duration = Field(
        default=ACKNOWLEDGE_WITHIN[Precedence.IMMEDIATE], description="The same, for Immediate"
    )
    priority: Duration = Field(
        default=ACKNOWLEDGE_WITHIN[Precedence.PRIORITY], description="The same, for Priority"
    )
    routine: Duration = Field(
        default=ACKNOWLEDGE_WITHIN[Precedence.ROUTINE], description="The same, for Routine"
    )


class Config(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix=_PREFIX, env_nested_delimiter=_NESTING, env_ignore_empty=True, hide_input_in_errors=True
    )

    profile: str = Field(
        default="tonga",
        description="The centre's roles, units, chain of command and time zone: the name of a built-in "
        "[profile](profiles.md), or the path of your own",
    )
    language: str = Field(
        default=BOTH,
        description='`"en"`, `"to"`, `"both"` or an [added language](translations.md#adding-a-language): '
        "for groups and people who have not chosen, exports, the wall, and what an import reports",
    )
    database: str = Field(
        default="sqlite:///neoc.db",
        repr=False,
        description="The SQLite file, made on first use and readable only by its owner. Its folder must "
        "exist, on a local disk that is not shared or synced. Or "
        '`"postgresql://USER:PASSWORD@HOST/NAME"`: see [PostgreSQL](postgresql.md)',
    )
    attachments: Path = Field(
        default=Path("attachments"), description="The folder for copies of photos, voice notes and documents"
    )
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
        # Imported languages are only in the database, so `open_centre` checks those.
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
        """Returns a copy in which every relative path is resolved from `folder`."""
        paths: dict[str, object] = {"attachments": folder / self.attachments.expanduser()}
        if self.profile not in (path.name for path in BUILT_IN.iterdir()):
            paths["profile"] = str(folder / Path(self.profile).expanduser())
        if file := self.database_file:
            url = make_url(self.database).set(database=str(folder / file.expanduser()))
            paths["database"] = url.render_as_string()
        paths["backup"] = self.backup.model_copy(update={"folder": folder / self.backup.folder.expanduser()})
        if served := self.telegram.server_folder:
            whole = str(folder / Path(served).expanduser())
            paths["telegram"] = self.telegram.model_copy(update={"server_folder": whole})
        files = {key: getattr(self.web, key) for key in ("certificate", "private_key")}
        paths["web"] = self.web.model_copy(
            update={key: str(folder / Path(name).expanduser()) for key, name in files.items() if name}
        )
        return self.model_copy(update=paths)


def keys(table: type[BaseModel] = Config) -> dict[str, FieldInfo]:
    """Every key, as `language` or `telegram.token`, with its declaration."""
    found: dict[str, FieldInfo] = {}
    for name, field in table.model_fields.items():
        if isinstance(field.default, BaseModel):
            found |= {f"{name}.{key}": inner for key, inner in keys(type(field.default)).items()}
        else:
            found[name] = field
    return found


def variable(key: str) -> str:
    """The environment variable that overrides a key."""
    return _PREFIX + key.replace(".", _NESTING).upper()


def _is_web_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False


def _is_private(url: str) -> bool:
    parts = urlsplit(url)
    return parts.scheme == "https" or is_loopback(parts.hostname or "")


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
