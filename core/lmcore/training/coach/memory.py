"""Says what a word of memory or a channel is, and what each of its bits means."""

from dataclasses import dataclass
from functools import cache

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.memory import FLAG_WORDS, INVERTED_CHANNELS
from lmcore.computer.kernel.nouns import Place
from lmcore.computer.kernel.words import BITS, Scale, bit_mask
from lmcore.computer.rope.tables import TABLES
from lmcore.training.coach import memory_names as names

NO_EFFECT = "It keeps what is loaded, and has no effect here"
_ONLY_REPORTS = "It only reports: a load has no effect here"


@dataclass(frozen=True)
class BitName:
    number: int
    name: str
    meaning: str  # when it is set, or its signal is present
    live: bool

    @property
    def line(self) -> str:
        return f"Bit {self.number} {self.name}: {self.meaning}{'' if self.live else ' (no effect here)'}"


@dataclass(frozen=True)
class WordName:
    place: Place
    name: str  # empty if the trainer knows none
    about: str
    live: bool
    bits: tuple[BitName, ...] = ()  # the highest first
    scale: Scale | None = None  # of the quantity that it is, or is part of

    @property
    def where(self) -> str:
        return f"channel {self.place.address:o}" if self.place.is_channel else f"{self.place.address:04o}"

    @property
    def inverted(self) -> bool:
        return self.place.is_channel and self.place.address in INVERTED_CHANNELS

    def is_on(self, bit: BitName, word: int) -> bool:
        return (word & bit_mask(bit.number) != 0) != self.inverted


def _bits(place: Place) -> tuple[BitName, ...]:
    from lmcore.computer.rope.memory.autopilot_words import JET_MASKS

    address, bits = place.address, {}
    if not place.is_channel:
        for number, text in names.FLAGS.get(address, {}).items():
            name, meaning = text.split(" ", 1)
            bits[number] = BitName(number, name, meaning, live=False)
        for number, jet in enumerate(JET_MASKS.get(address, ()), 1):
            bits[number] = BitName(number, f"JET {jet}", f"Jet {jet} is not to be used", live=True)
    for row in (TABLES.signals if place.is_channel else TABLES.flags).get(address, ()):
        bits[row.number] = BitName(row.number, row.name, row.meaning, live=True)
    return tuple(bits[number] for number in sorted(bits, reverse=True))


def _name_channel(place: Place, bits: tuple[BitName, ...]) -> WordName:
    about = names.CHANNELS.get(place.address, "The computer has no such channel")
    if not bits:
        about += ". The trainer does not model it" * (place.address in names.CHANNELS)
    elif place.address in INVERTED_CHANNELS:
        about += ". A signal that is present reads 0"
    return WordName(place, f"CHAN{place.address:o}", about, bool(bits), bits)


@cache
def name_word(place: Place) -> WordName:
    address, bits = place.address, _bits(place)
    if place.is_channel:
        return _name_channel(place, bits)
    if row := TABLES.words.get(address):
        part = f" (word {address - row.address + 1} of {row.scale.words})" * (row.scale.words > 1)
        about = f"{row.about}{part}" + f". {_ONLY_REPORTS}" * (row.read is not None and row.write is None)
        return WordName(place, row.name, about, True, bits, None if row.scale == BITS else row.scale)
    if address in FLAG_WORDS:
        index = address - FLAG_WORDS[0]
        about = names.FLAG_WORD_ABOUTS.get(address, f"Flag word {index}")
        return WordName(place, names.FLAG_WORD_NAMES[index], about, any(bit.live for bit in bits), bits)
    if bits:
        return WordName(place, "", "A word of flags", True, bits)
    for first, count, name, about in names.WORDS:
        if first <= address < first + count:
            offset = f" +{address - first}" * (address > first and " " not in name)
            return WordName(place, name + offset, f"{about}. {NO_EFFECT}", False)
    return WordName(place, "", f"The trainer does not model this word. {NO_EFFECT}", False)


@cache
def live_words() -> tuple[WordName, ...]:
    """The flag words, the channels, and then each live quantity by its first address."""
    quantities = {row.address for row in TABLES.words.values() if row.read}
    places = (
        *(Place(address) for address in sorted(TABLES.flags)),
        *(Place(channel, is_channel=True) for channel in sorted(TABLES.signals)),
        *(Place(address) for address in sorted(quantities - set(TABLES.flags))),
    )
    return tuple(map(name_word, places))


def words_now(computer: Computer, named: WordName) -> tuple[int, ...]:
    """All the words of one of `live_words`. Reading them changes nothing."""
    address = named.place.address
    if named.place.is_channel:
        return (computer.channels.read(address),)
    row = TABLES.words.get(address)
    return tuple(computer.memory.words_of(row)) if row else (computer.memory.read(address),)


def value_text(named: WordName, words: tuple[int, ...]) -> str:
    """The quantity in the crew's units, if it is one and these are all its words."""
    scale = named.scale
    if scale is None or scale.words != len(words):
        return ""
    value = scale.decode(words) / scale.si_per_unit + 0.0
    number = f"{value:.{4 + 3 * (scale.words - 1) + (abs(value) >= 100)}g}".replace("-", "−")
    return f"{number}{'' if scale.unit.startswith('°') else ' '}{scale.unit}".rstrip()


def explain_word(place: Place, word: int | None) -> list[str]:
    """Lines that say what the word is and, if it is given, what it holds."""
    named = name_word(place)
    if word is None:
        return [named.about]
    value = value_text(named, (word,))
    on = [bit for bit in named.bits if named.is_on(bit, word)]
    off = ", ".join(f"{bit.number} {bit.name}" for bit in named.bits if bit not in on)
    return [
        *([f"That is {value}"] if value else []),
        named.about,
        *(bit.line for bit in on),
        *([f"{'Absent' if named.inverted else 'Clear'}: {off}"] if off else []),
    ]


def explain_mask(place: Place, mask: int) -> list[str]:
    """The bits that N07 is to change."""
    bits = {bit.number: bit for bit in name_word(place).bits}
    chosen = [number for number in range(15, 0, -1) if mask & bit_mask(number)]
    return [bits[number].line if number in bits else f"Bit {number}" for number in chosen]
