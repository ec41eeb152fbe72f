"""The Telegram stand-in's older messages, on disk."""

import pickle
import sqlite3


class Archive:
    def __init__(self, path):
        self._disk = sqlite3.connect(path)
        self._disk.execute("create table message (chat, id, body, primary key (chat, id))")
        self._shelves = []

    def shelf(self, chat):
        self._shelves.append(_Shelf(self._disk, chat))
        return self._shelves[-1]

    def put_away(self):
        for shelf in self._shelves:
            rows = ((shelf.chat, id, pickle.dumps(message)) for id, message in shelf.items())
            self._disk.executemany("replace into message values (?, ?, ?)", rows)
            shelf.clear()
        self._disk.commit()

    def close(self):
        self._disk.close()


class _Shelf(dict):
    """One chat's messages by id. One that has been put away comes back when it is asked for."""

    def __init__(self, disk, chat):
        self._disk, self.chat = disk, chat

    def get(self, id):
        if not super().__contains__(id):
            query = "select body from message where chat = ? and id = ?"
            for (body,) in self._disk.execute(query, (self.chat, id)):
                self[id] = pickle.loads(body)
        return super().get(id)

    def __contains__(self, id):
        return self.get(id) is not None
