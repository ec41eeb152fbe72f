"""Reading a log as `export` writes it for programs."""

import io
import json

from views.exports.logs import LOGS
from views.exports.logs.formats import write_json_lines


def exported(neoc, log):
    out = io.BytesIO()
    with neoc.centre.reading() as desk:
        write_json_lines(LOGS[log], desk, desk.wording("en"), out)
    return [json.loads(line) for line in out.getvalue().splitlines()]
