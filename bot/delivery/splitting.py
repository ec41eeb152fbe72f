"""Splitting a long post into parts. No text is lost, and lines have no markup that a split could break."""

from collections.abc import Iterator

from views.core.post import Line, Post

# Telegram keeps only the first 100 formatting marks and links of a message.
MOST_LINES = 80


def split(post: Post, longest: int) -> list[Post]:
    """A file goes with the first part. The buttons go with the last part, where the reader finishes."""
    parts, room = [Post([])], longest
    for line in post.lines:
        for piece in _pieces(line, room, longest):
            if parts[-1].lines and (len(piece.text) > room or len(parts[-1].lines) >= MOST_LINES):
                parts.append(Post([]))
                room = longest
            parts[-1].lines.append(piece)
            room -= len(piece.text) + 1
    parts = [part for part in parts if part.text.strip()] or parts[:1]
    parts[0].drawing, parts[0].attachment = post.drawing, post.attachment
    parts[0].in_place_of_file = post.in_place_of_file
    parts[-1].buttons, parts[-1].wants_reply = post.buttons, post.wants_reply
    return parts


def _pieces(line: Line, room: int, longest: int) -> Iterator[Line]:
    """A line too long for any part starts in the current part, so that a heading is not left alone."""
    text = line.text
    room = room if len(text) > longest and room > longest // 4 else longest
    while len(text) > room:
        gap = max(text.rfind("\n", room // 2, room), text.rfind(" ", room // 2, room))
        end = gap + 1 if gap > 0 else room
        yield Line(text[:end], line.bold)
        text, room = text[end:], longest
    yield Line(text, line.bold)
