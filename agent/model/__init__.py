"""The language model: it chooses tools, points at the customer's words and explains. It never supplies a figure."""
