"""What runs in a browser: the chat widget, the support desk and the demo page."""
