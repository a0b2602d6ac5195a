"""Writes a volume as Sigmet RAW, Rainbow 5 and Universal Format (struct) and GAMIC HDF5 (h5py)."""

import datetime
import itertools
import struct
import zlib

import h5py
import numpy as np

from writers import Site, codes, stamp

RECORD = 6144
WAVELENGTH_CM = 10.7
SWEEP_TAKES_SECONDS = 10


def moment_of(seconds):
    return datetime.datetime.fromtimestamp(seconds, datetime.timezone.utc)


def edges(sweep):
    """Where each ray starts and stops: azimuths, and then elevations."""
    half = (0, 0.125) if sweep.mode == "rhi" else (180 / sweep.rays, 0)
    return (sweep.azimuth - half[0], sweep.azimuth + half[0],
            sweep.elevation - half[1], sweep.elevation + half[1])


def binary_angle(degrees, bits=16):
    return int(round(degrees / 360 * 2**bits)) % 2**bits


# By bytes a gate: the data type, and its codes for values.
SIGMET = {
    1: {"zh": (2, lambda v: v * 2 + 64), "zdr": (5, lambda v: v * 16 + 128),
        "phidp": (16, lambda v: np.rint(v * 254 / 180) % 254 + 1), "rhohv": (19, lambda v: v**2 * 253 + 1),
        "velocity": (3, lambda v: v / (WAVELENGTH_CM / 100 * 1000 / 4 * 2) * 127 + 128)},
    2: {"zh": (9, lambda v: v * 100 + 32768), "zdr": (12, lambda v: v * 100 + 32768),
        "phidp": (24, lambda v: v * 65534 / 360 + 1), "rhohv": (20, lambda v: v * 65533 + 1),
        "velocity": (10, lambda v: v * 100 + 32768)}}


def run_lengths(ray, order):
    packed = b""
    words = [ray[at:at + 2] for at in range(0, len(ray), 2)]
    for zero, run in itertools.groupby(words, lambda word: word == b"\0\0"):
        run = list(run)
        packed += (struct.pack(order + "H", len(run)) if zero and len(run) > 2
                   else struct.pack(order + "H", 0x8000 | len(run)) + b"".join(run))
    return packed + struct.pack(order + "H", 1)


def sigmet(sweeps, width=2, order="<", only=None, minutes_west=None, unrecorded=()):
    """The bytes of a RAW product of the sweeps in `only`, which count from 0."""
    def put(into, at, layout, *values):
        struct.pack_into(order + layout, into, at, *values)

    def put_time(into, at, seconds):
        local = moment_of(seconds - 60 * (minutes_west or 0))
        put(into, at, "iHhhh", local.hour * 3600 + local.minute * 60 + local.second,
            0x800 if minutes_west is None else 0, local.year, local.month, local.day)

    first = sweeps[0]
    file = bytearray(2 * RECORD)
    put(file, 12, "h10xH", 26, 15)
    put(file, RECORD, "h", 23)
    put_time(file, RECORD + 100, Site.time)
    put(file, RECORD + 162, "16shII12xi", b"SIMA", minutes_west or 0, binary_angle(Site.lat, 32),
        binary_angle(Site.lon, 32), int(Site.height * 100))
    put(file, RECORD + 760, "i4xH", 1000, 1)
    put(file, RECORD + 1264, "i6xh4xi", int(first.first_m * 100), first.gates, int(first.spacing_m * 100))
    put(file, RECORD + 1424, f"H4xh4x{len(sweeps)}H", 2 if first.mode == "rhi" else 4, len(sweeps),
        *(binary_angle(sweep.angle) for sweep in sweeps))
    put(file, RECORD + 1744, "i", int(WAVELENGTH_CM * 100))
    put(file, RECORD + 2068, "12s", b"VOL_A")
    for number, sweep in enumerate(sweeps, 1):
        if only is not None and number - 1 not in only:
            continue
        stored = {0: None}
        for moment, values in sweep.moments.items():
            kind, code = SIGMET[width][moment]
            stored[kind] = np.nan_to_num(np.clip(np.rint(code(values)), 1, 256**width - 2)).astype(f"{order}u{width}")
        data = bytearray()
        for kind in stored:
            header = bytearray(76)
            put(header, 0, "h", 24)
            put_time(header, 12, sweep.start)
            put(header, 24, "h4xhhHhH", number, sweep.rays, sweep.rays - len(unrecorded),
                binary_angle(sweep.angle), 8 * width if kind else 160, kind)
            data += header
        for ray, (az0, az1, el0, el1) in enumerate(zip(*edges(sweep))):
            for values in stored.values():
                gates = bytes(20) if values is None else values[ray].tobytes()
                head = struct.pack(order + "6H", *map(binary_angle, (az0, el0, az1, el1)),
                                   1 if values is None else sweep.gates, ray * SWEEP_TAKES_SECONDS // sweep.rays)
                data += run_lengths(b"" if ray in unrecorded else head + gates + bytes(len(gates) % 2), order)
        for at in range(0, len(data), RECORD - 12):
            file += (struct.pack(order + "hh8x", len(file) // RECORD, number) + data[at:at + RECORD - 12]).ljust(RECORD, b"\0")
    put(file, 0, "h2xi", 27, len(file))
    return bytes(file)


RAINBOW = {"zh": ("dBZ", -31.5, 95.5), "zdr": ("ZDR", -8, 12), "phidp": ("uPhiDP", 0, 360), "rhohv": ("RhoHV", 0, 1)}


def spanning(values, least, most, bits):
    """Code 1 is the least value and the highest code the most, in Rainbow and in GAMIC."""
    step = (most - least) / (2**bits - 2)
    return codes(np.clip(values, least, most), step, least - step, 0)


def rainbow(sweeps, *moments, depth=16, stops=True, span=None, name=None, prolog="", power=None):
    """The bytes of a file, which as a rule has one moment."""
    blobs = []

    def blob(array):
        packed = struct.pack(">I", array.nbytes) + zlib.compress(array.tobytes())
        blobs.append(b'<BLOB blobid="%d" size="%d" compression="qt">\n%s\n</BLOB>\n' % (len(blobs), len(packed), packed))
        return len(blobs) - 1

    def when(seconds):
        return stamp(seconds, 'date="%Y-%m-%d" time="%H:%M:%S"')

    def raw_data(sweep, moment):
        least, most = span or RAINBOW[moment][1:]
        data = blob(spanning(sweep.moments[moment], least, most, depth).astype(f">u{depth // 8}"))
        return (f'<rawdata blobid="{data}" rays="{sweep.rays}" bins="{sweep.gates}" type="{name or RAINBOW[moment][0]}" '
                f'min="{least}" max="{most}" depth="{depth}"/>')

    first = sweeps[0]
    rhi = first.mode == "rhi"
    slices = ""
    for index, sweep in enumerate(sweeps):
        angles = dict(zip(("startangle", "stopangle")[:1 + stops], edges(sweep)[2 * rhi:]))
        rays = "".join(
            f'<rayinfo refid="{edge}" rays="{sweep.rays}" depth="16" '
            f'blobid="{blob(np.array([binary_angle(angle) for angle in values], ">u2"))}"/>'
            for edge, values in angles.items())
        if power is not None:
            rays += f'<rayinfo refid="txpower" rays="{sweep.rays}" depth="32" blobid="{blob(power.astype(">u4"))}"/>'
        data = "".join(raw_data(sweep, moment) for moment in moments)
        # The later slices take their gates from the first, which overrides the pargroup.
        gates = "" if index else f"<rangestep>{first.spacing_m / 1000}</rangestep>"
        slices += (f'<slice refid="{index}"><posangle>{sweep.angle}</posangle>{gates}<slicedata {when(sweep.start)}>{rays}'
                   f'{data}</slicedata></slice>\n')
    return (f'{prolog}<volume version="5.59.10" type="{"ele" if rhi else "vol"}"><scan name="sim.vol" {when(Site.time)}>'
            f"<pargroup><rangestep>1</rangestep><start_range>{(first.first_m - first.spacing_m / 2) / 1000}</start_range>"
            f'</pargroup>\n{slices}</scan><sensorinfo id="SIMA" name="Simulated"><lon>{Site.lon}</lon><lat>{Site.lat}</lat>'
            f"<alt>{Site.height}</alt><wavelen>{WAVELENGTH_CM / 100}</wavelen></sensorinfo></volume>\n"
            "<!-- END XML -->\n").encode() + b"".join(blobs)


GAMIC = {"zh": ("Zh", -32, 95.5), "zdr": ("ZDR", -8, 12), "phidp": ("PHIDP", 0, 360), "rhohv": ("RHOHV", 0, 1),
         "measured": ("UPHIDP", 0, 360)}


def gamic(path, sweeps, dtype="u2", name="SIMA"):
    with h5py.File(path, "w") as file:
        file.create_group("what").attrs.update(object="PVOL", sets=len(sweeps), date=stamp(Site.time + 200))
        file.create_group("where").attrs.update(lat=Site.lat, lon=Site.lon, height=Site.height)
        file.create_group("how").attrs.update(site_name=name, template_name="sim")
        for index, sweep in enumerate(sweeps):
            scan = file.create_group(f"scan{index}")
            rhi = sweep.mode == "rhi"
            scan.create_group("what").attrs.update(scan_type="RHI" if rhi else "PPI")
            scan.create_group("how").attrs.update(
                {"azimuth" if rhi else "elevation": sweep.angle}, range_step=sweep.spacing_m / 2, range_samples=2,
                range_start=sweep.first_m - sweep.spacing_m / 2, radar_wave_length=WAVELENGTH_CM / 100,
                timestamp=stamp(sweep.start))
            times = (sweep.start + np.arange(sweep.rays) * SWEEP_TAKES_SECONDS / sweep.rays) * 1e6
            scan["ray_header"] = np.rec.fromarrays(
                [np.zeros(sweep.rays, "u1"), *(angles % 360 for angles in edges(sweep)), times.astype("i8")],
                names="flag,azimuth_start,azimuth_stop,elevation_start,elevation_stop,timestamp")
            for position, (moment, values) in enumerate(sweep.moments.items()):
                label, least, most = GAMIC[moment]
                stored = values if dtype == "f4" else spanning(values, least, most, 8 * int(dtype[1]))
                array = scan.create_dataset(f"moment_{position}", data=stored.astype(dtype), compression="gzip")
                array.attrs.update(moment=label, dyn_range_min=np.float32(least), dyn_range_max=np.float32(most))


UF = {"zh": (b"CZ", 100), "zdr": (b"DR", 100), "phidp": (b"PH", 50), "rhohv": (b"RH", 10000)}


def uf(sweeps, marker=">i", order=">", records=1, zone=(b"UT", 0), volume=1):
    """The bytes of a file whose rays have so many records each, between length words like `marker`."""
    def sexagesimal(degrees):
        parts = round(abs(degrees) * 3600 * 64)
        return [int(np.sign(degrees)) * part for part in (parts // 230400, parts // 3840 % 60, parts % 3840)]

    file = []
    for number, sweep in enumerate(sweeps, 1):
        for ray, record in itertools.product(range(sweep.rays), range(records)):
            fields = list(sweep.moments.items())[record::records]
            at = 46 + 3 + 2 * len(fields)
            index, body = b"", b""
            for moment, values in fields:
                name, scale = UF[moment]
                gates = len(values[ray])
                index += struct.pack(order + "2sh", name, at)
                body += struct.pack(order + "6h10xh14x", at + 19, scale, *divmod(int(sweep.first_m), 1000),
                                    int(sweep.spacing_m), gates, round(WAVELENGTH_CM * 64))
                body += codes(values[ray], 1 / scale, 0, -32768).astype(order + "i2").tobytes()
                at += 19 + gates
            time = moment_of(sweep.start + zone[1] * 3600 + ray * SWEEP_TAKES_SECONDS // sweep.rays)
            head = struct.pack(
                order + "2s9h8s8s13h2s4h16xh3h", b"UF", at - 1, 46, 46, 46, 1, volume, ray + 1, record + 1, number,
                b"SIMA    ", b"SIMULATE", *sexagesimal(Site.lat), *sexagesimal(Site.lon), int(Site.height),
                time.year % 100, time.month, time.day, time.hour, time.minute, time.second, zone[0],
                round(sweep.azimuth[ray] * 64), round(sweep.elevation[ray] * 64), 3 if sweep.mode == "rhi" else 1,
                round(sweep.angle * 64), -32768, len(sweep.moments), records, len(fields))
            length = struct.pack(marker, 2 * (at - 1)) if marker else b""
            file.append(length + head + index + body + length)
    return b"".join(file)
