"""What a call may raise, or warn of."""


class Error(Exception):
    """OneBit Radar failed, or could not be started."""


class InputError(Error, ValueError):
    """An array, a file or an option cannot be used. The message names it and the cause."""


class RadarWarning(UserWarning):
    """The result may not be what it seems, as when a fault was found."""
