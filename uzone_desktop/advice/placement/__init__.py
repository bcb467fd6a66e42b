"""Optimised storage: the search for the placement with the least effort.

`demand` learns what the orders have in common and makes up more of them, so that the search cannot
learn the history by heart. `affinity` proposes placements by a rough measure, and `objective`
judges them by routing those orders. `search` and `swaps` use both, and `judging` tests the outcome.
"""
