"""Three orders, as rows for `Supervisor.take`."""

ROWS = [
    "K-10,@ 09:00,North,AXLE,Z-03,4,,",
    "K-10,@ 09:00,North,CAP,Z-12,2,,",
    "K-9,@ 11:00,South,PIN,Z-40,9,,",
    "K-11,@ 08:00,South,GEAR,Z-25,1,,",
]
