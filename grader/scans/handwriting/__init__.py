"""From the picture of a box to a `MachineReading`. Nothing here sees a key."""
