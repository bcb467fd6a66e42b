"""The rules of the working day, shared by the window and `uzone shift`.

Each is a function from one project to another. Whatever is imported, edited, undone or restarted,
the sheets of an order add up to what the ERP wants.
"""
