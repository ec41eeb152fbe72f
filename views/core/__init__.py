"""What every view uses: pages, posts, cards, lists, charts and text messages."""
