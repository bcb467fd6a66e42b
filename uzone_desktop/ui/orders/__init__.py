"""The list of open orders, with its search box, and planning all of them."""
