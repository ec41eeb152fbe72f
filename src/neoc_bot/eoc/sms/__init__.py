"""The rules that SMS needs: its sender can be forged, it has no buttons, and each message costs."""
