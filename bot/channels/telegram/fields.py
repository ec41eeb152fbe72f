"""Every field of Telegram's `Message`, by what the bot does with it.

A field that is in none of these lists is newer than the bot, and any text within it is kept.
"""

WORDS = {
    "contact": ("first_name", "last_name", "phone_number"),
    "venue": ("title", "address"),
    "poll": ("question", "description", "options", "explanation"),
    "poll_option_added": ("option_text",),
    "checklist": ("title", "tasks"),
    "checklist_tasks_added": ("tasks",),
    "sticker": ("emoji",),
    "dice": ("emoji", "value"),
    "game": ("title", "description", "text"),
    "invoice": ("title", "description"),
    "gift": ("text",),
    "giveaway": ("prize_description",),
    "giveaway_winners": ("prize_description",),
    "web_app_data": ("button_text", "data"),
}
"""Fields that are read as text, each with its parts in reading order."""

FILES = {
    "voice": "voice",
    "voice_note": "voice",  # Its name within a rich message.
    "audio": "audio",
    "video": "video",
    "video_note": "video",
    "animation": "document",
    "document": "document",
}
"""Fields that hold one file, each with the kind that the file is stored as."""

HOLDING_FILES = ("live_photo", "paid_media", "poll", "game", "venue", "rich_message")

READ = frozenset(
    [
        *WORDS,
        *FILES,
        *HOLDING_FILES,
        *("text", "entities", "caption", "caption_entities", "link_preview_options", "reply_markup"),
        *("photo", "location", "story", "media_group_id"),
        *("message_id", "date", "edit_date", "chat", "message_thread_id", "is_topic_message"),
        *("from", "sender_chat", "author_signature", "via_bot"),
        *("reply_to_message", "external_reply", "quote", "reply_to_story"),
        *("reply_to_checklist_task_id", "reply_to_poll_option_id"),
        *("migrate_to_chat_id", "migrate_from_chat_id", "forum_topic_reopened"),
        # Older servers have no `forward_origin`, and send the other `forward_` fields instead.
        *("forward_origin", "forward_date", "forward_from", "forward_from_chat"),
        *("forward_sender_name", "forward_signature"),
    ]
)

EVENTS = frozenset(
    [
        *("new_chat_members", "left_chat_member", "chat_owner_left", "chat_owner_changed"),
        *("new_chat_title", "new_chat_photo", "delete_chat_photo", "chat_background_set"),
        *("group_chat_created", "supergroup_chat_created", "channel_chat_created", "managed_bot_created"),
        *("community_chat_added", "community_chat_joined", "community_chat_removed"),
        *("message_auto_delete_timer_changed", "pinned_message", "proximity_alert_triggered"),
        *("connected_website", "write_access_allowed", "checklist_tasks_done", "poll_option_deleted"),
        # An admin bot can still post in a closed topic, so a topic counts as closed only when a post fails.
        *("forum_topic_created", "forum_topic_edited", "forum_topic_closed"),
        *("general_forum_topic_hidden", "general_forum_topic_unhidden"),
        *("video_chat_scheduled", "video_chat_started", "video_chat_ended"),
        "video_chat_participants_invited",
        *("boost_added", "giveaway_created", "giveaway_completed", "unique_gift", "gift_upgrade_sent"),
        *("direct_message_price_changed", "paid_message_price_changed"),
        *("suggested_post_approved", "suggested_post_approval_failed", "suggested_post_declined"),
        *("suggested_post_paid", "suggested_post_refunded"),
        # These answer invoices and keyboards that the bot never sends.
        *("successful_payment", "refunded_payment", "passport_data"),
        *("users_shared", "user_shared", "chat_shared"),
    ]
)
"""Not read: these are events in the chat, not messages to the centre."""

SETTINGS = frozenset(
    [
        *("has_protected_content", "has_media_spoiler", "show_caption_above_media", "effect_id"),
        *("is_from_offline", "is_automatic_forward", "forward_from_message_id"),
        *("is_paid_post", "paid_star_count", "suggested_post_info", "direct_messages_topic"),
        *("sender_boost_count", "sender_tag", "receiver_user", "ephemeral_message_id"),
        # For business and guest modes. The bot does not ask for their updates.
        *("business_connection_id", "sender_business_bot"),
        *("guest_query_id", "guest_bot_caller_user", "guest_bot_caller_chat"),
    ]
)
"""Not read: these say how a message is shown, paid for or delivered."""

KNOWN = READ | EVENTS | SETTINGS
