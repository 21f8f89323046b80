"""The alarm registers of N09 and the PROG lamp."""

from lmcore.computer.subsystem import Subsystem

_REPEAT_SILENCE_CS = 500  # an alarm raised at every autopilot pass goes into the journal once


class Alarms(Subsystem):
    first = second = latest = 0
    lamp = False
    _latest_cs = 0

    def raise_alarm(self, code: int) -> None:
        now_cs = self.computer.agenda.now_cs
        if (
            code not in (self.first, self.second, self.latest)
            or now_cs - self._latest_cs > _REPEAT_SILENCE_CS
            or not self.lamp
        ):
            alarm = self.computer.tables.ALARMS[code]
            self.computer.journal.record("alarm", f"Alarm {code:05o}: {alarm.title}", code=code)
        if not self.first:
            self.first = code
        elif not self.second:
            self.second = code
        self.latest, self._latest_cs, self.lamp = code, now_cs, True

    def reset(self) -> None:
        """RSET, which keeps the latest code."""
        self.first = self.second = 0
        self.lamp = False

    def fresh_start(self) -> None:
        self.reset()
        self.latest = 0

    def lamps(self) -> tuple[str, ...]:
        return ("PROG",) if self.lamp else ()
