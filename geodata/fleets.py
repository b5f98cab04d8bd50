"""How many vehicles of each type a bank has."""

from geodata.scenario import BankSite, Settings, VehicleType

# A table's Carts column is stored under this key, whatever the vehicles are called.
CARTS = VehicleType().id


def type_of_carts(settings: Settings) -> str:
    """The vehicle type that the Carts column counts: "cart", or the first type if none has that name."""
    types = [kind.id for kind in settings.vehicles]
    return CARTS if CARTS in types or not types else types[0]


def own_fleet(bank: BankSite, settings: Settings) -> dict[str, int]:
    """The counts that the bank itself gives, by vehicle type."""
    fleet = dict(bank.fleet or {})
    if CARTS in fleet:
        fleet.setdefault(type_of_carts(settings), fleet.pop(CARTS))
    return fleet


def fleet_of(bank: BankSite, settings: Settings) -> dict[str, int]:
    """A count for every type: the bank's own, else the type's usual one."""
    own = own_fleet(bank, settings)
    return {kind.id: own.get(kind.id, kind.per_bank) for kind in settings.vehicles}
