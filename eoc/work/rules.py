"""What the shared commands mean for a report and for a task."""

from eoc.core.kind_rules import Rules
from eoc.work import derived_tasks, messages, notes, task_authority, tasks
from eoc.work.kinds import Report, Task

REPORT = Rules(
    Report,
    moves={
        "ack": messages.acknowledge,
        "progress": notes.add_and_confirm,
        "done": messages.close,
        "close": messages.close,
        "withdraw": messages.discard,
    },
    guards={
        "close": messages.require_may_close,
        "reassign": messages.require_may_reroute,
    },
    reassign=messages.reroute,
    set_precedence=messages.set_precedence,
    reopen=messages.reopen,
    watch=messages.watch,
)
TASK = Rules(
    Task,
    moves={
        "ack": tasks.acknowledge,
        "progress": tasks.progress,
        "blocked": derived_tasks.telling_requester(tasks.block),
        "done": derived_tasks.complete_task,
        "close": derived_tasks.complete_task,
        "decline": derived_tasks.telling_requester(tasks.decline),
        "withdraw": derived_tasks.telling_requester(tasks.withdraw),
    },
    guards={
        "progress": task_authority.require_worker,
        "blocked": task_authority.require_worker,
        "close": task_authority.require_worker,
        "decline": task_authority.require_may_decline,
        "reassign": task_authority.require_may_reassign,
        "deadline": task_authority.require_may_set_deadline,
    },
    reassign=derived_tasks.reassign_task,
    set_precedence=derived_tasks.set_precedence_of_task,
    reopen=derived_tasks.reopen_task,
    watch=tasks.watch,
)
