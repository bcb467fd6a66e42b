"""The rules of the working day, shared by the window and `uzone shift`.

Each rule is a function from one project to another. Two things always hold:

1. The sheets of an order add up to what the ERP wants.
2. Only what is known is recorded. Anything else becomes a question for the supervisor.
"""
