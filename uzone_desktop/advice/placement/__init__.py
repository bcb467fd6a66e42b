"""The search for the placement with the least effort.

`order_generator` learns what the orders have in common and makes up more of them, so that the
search cannot learn the history by heart. `affinity` proposes placements by a rough measure, and
`scoring` judges them by routing those orders. `search` and `swaps` use both, within the steps of a
`budget`. `measuring` tests the result on other orders, and `study` puts it all together.
"""
