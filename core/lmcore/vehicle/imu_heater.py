"""The platform's temperature, which only the IMU STBY breaker keeps within its limits."""

_COOLING_S = 600  # representative, like the next
_COLDEST_S = 900


class ImuHeater:
    def __init__(self) -> None:
        self._unheated_s = 0

    def tick(self, powered: bool) -> bool:
        """One second; then whether the platform is too cold."""
        if self._unheated_s or not powered:
            self._unheated_s = min(max(self._unheated_s + (-1 if powered else 1), 0), _COLDEST_S)
        return self._unheated_s > _COOLING_S
