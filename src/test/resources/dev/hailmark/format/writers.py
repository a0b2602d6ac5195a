"""Writes a volume as ODIM_H5 (h5py), CfRadial (netCDF4) and CINRAD (struct)."""

import copy
import datetime
import struct

import h5py
import netCDF4
import numpy as np

MOMENTS = ("zh", "zdr", "phidp", "rhohv")
SWEEP_SECONDS = 40
# Gain and offset that hold every value of a Level II file in 16 bits, from code 2 on.
STEPS = {"zh": (1 / 2, -40), "zdr": (1 / 32, -20), "phidp": (1 / 3, -2),
         "rhohv": (1 / 600, 0), "velocity": (1 / 2, -70)}


class Sweep:
    def __init__(self, angle, start, first_m, spacing_m, moments):
        self.angle, self.start, self.first_m, self.spacing_m = angle, start, first_m, spacing_m
        self.moments = moments
        self.mode = "azimuth_surveillance"
        self.azimuth = (np.arange(self.rays) + 0.5) * 360 / self.rays
        self.elevation = np.full(self.rays, angle)

    rays = property(lambda self: next(iter(self.moments.values())).shape[0])
    gates = property(lambda self: next(iter(self.moments.values())).shape[1])
    ranges = property(lambda self: self.first_m + self.spacing_m * np.arange(self.gates))

    def but(self, **changes):
        other = copy.copy(self)
        other.__dict__.update(changes)
        return other

    def only(self, *names):
        return self.but(moments={name: self.moments[name] for name in names})

    def scaled(self, name, factor):
        return self.but(moments={**self.moments, name: self.moments[name] * factor})


class Site:
    """Set by the caller: lat, lon, height, and the volume's time in seconds."""


def stamp(seconds, pattern="%Y-%m-%dT%H:%M:%SZ"):
    return datetime.datetime.fromtimestamp(seconds, datetime.timezone.utc).strftime(pattern)


def codes(values, gain, offset, none):
    return np.where(np.isnan(values), none, np.rint((values - offset) / gain))


ODIM_NAMES = dict(zip(MOMENTS, ("DBZH", "ZDR", "PHIDP", "RHOHV")))


def odim(path, sweeps, names=ODIM_NAMES, dtype="<u2", minor=2, kind="PVOL", time=None,
         text=np.bytes_, libver="earliest", edit=lambda file: None, **storage):
    def section(group, name, **values):
        group.require_group(name).attrs.update(
            {key: text(value) if isinstance(value, str) else value for key, value in values.items()})

    is_open = isinstance(path, h5py.h5f.FileID)
    with h5py.File(path) if is_open else h5py.File(path, "w", libver=libver) as file:
        file.attrs["Conventions"] = text(f"ODIM_H5/V2_{minor}")
        time = time or Site.time
        section(file, "what", object=kind, source="WMO:00000,NOD:SIMA,PLC:Simulated",
                date=stamp(time, "%Y%m%d"), time=stamp(time, "%H%M%S"))
        section(file, "where", lat=Site.lat, lon=Site.lon, height=Site.height)
        section(file, "how", **({"frequency": 2.8e9} if minor >= 4 else {"wavelength": 10.7}))
        for number, sweep in enumerate(sweeps, 1):
            dataset = file.create_group(f"dataset{number}")
            # The marks stand here, for every quantity to inherit.
            section(dataset, "what", product="SCAN", startdate=stamp(sweep.start, "%Y%m%d"),
                    starttime=stamp(sweep.start, "%H%M%S"), undetect=0.0 if "u" in dtype else -9e33,
                    nodata=65535.0)
            edge_m = sweep.first_m - sweep.spacing_m / 2
            section(dataset, "where", nrays=sweep.rays, nbins=sweep.gates, a1gate=7,
                    rscale=sweep.spacing_m, rstart=edge_m if minor >= 4 else edge_m / 1000)
            if sweep.mode == "rhi":
                section(dataset, "where", az_angle=sweep.angle, angles=sweep.elevation)
            else:
                section(dataset, "where", elangle=sweep.angle)
            for position, (moment, values) in enumerate(sweep.moments.items(), 1):
                gain, offset = STEPS[moment] if "u" in dtype else (1.0, 0.0)
                offset -= gain * 10 * number * ("u" in dtype)
                stored = codes(values, gain, offset, 0) if "u" in dtype else np.nan_to_num(values, nan=-9e33)
                data = dataset.create_group(f"data{position}")
                data.create_dataset("data", data=stored.astype(dtype), **(storage or {"compression": "gzip"}))
                section(data, "what", quantity=names[moment], gain=gain, offset=float(offset))
        edit(file)


PYART = dict(zip(MOMENTS, ("reflectivity", "differential_reflectivity", "differential_phase",
                           "cross_correlation_ratio")))


def put(group, name, values, dimensions=(), dtype="f8", **attributes):
    variable = group.createVariable(name, dtype, dimensions)
    variable.setncatts(attributes)
    variable[...] = values
    return variable


def put_text(group, name, texts, dimensions=()):
    if group.data_model == "NETCDF4":
        group.createVariable(name, str, dimensions)[...] = np.array(texts, object)
    else:
        characters = np.array(texts, "S32").reshape(-1).view("S1").reshape(np.shape(texts) + (32,))
        put(group, name, characters, dimensions + ("string_length",), "S1")


def put_field(group, name, moment, values, dimensions, packing):
    """Packing is float, short, or unsigned: a signed type marked _Unsigned, ZH in one byte."""
    gain, offset = STEPS[moment]
    attributes = {"units": "degrees"} if moment == "phidp" else {}
    if packing == "float":
        dtype, fill, stored = "f4", -9999, np.nan_to_num(values, nan=-9999)
    elif packing == "short":
        dtype, fill, stored = "i2", -32768, codes(values, gain, offset, -32768)
    else:
        width = 1 if moment == "zh" else 2
        offset -= gain * 40000 * (width - 1)
        dtype, fill = f"i{width}", -1
        stored = codes(values, gain, offset, 256**width - 1).astype(f"u{width}").view(dtype)
        attributes["_Unsigned"] = "true"
    if packing != "float":
        attributes.update(scale_factor=float(gain), add_offset=float(offset))
    variable = group.createVariable(name, dtype, dimensions, fill_value=fill, zlib=True)
    variable.set_auto_maskandscale(False)
    variable.setncatts(attributes)
    variable[...] = stored.astype(dtype)


def open_cfradial(path, model, start):
    file = netCDF4.Dataset(path, "w", format=model)
    file.setncatts({"Conventions": "CF/Radial", "instrument_name": "SIMA"})
    file.createDimension("string_length", 32)
    file.createDimension("frequency", 1)
    put(file, "frequency", [2.8e9], ("frequency",))
    put_text(file, "time_coverage_start", stamp(start))
    return file


def put_rays(group, sweeps, start):
    times = [sweep.start - start + np.arange(sweep.rays) * 10 / sweep.rays for sweep in sweeps]
    put(group, "time", np.concatenate(times), ("time",), units="seconds since " + stamp(start))
    for angle in ("azimuth", "elevation"):
        put(group, angle, np.concatenate([getattr(sweep, angle) for sweep in sweeps]), ("time",), "f4")


def put_position(file, dimensions=()):
    for name, value in (("latitude", Site.lat), ("longitude", Site.lon), ("altitude", Site.height)):
        put(file, name, value, dimensions)


def cfradial1(path, sweeps, model="NETCDF4_CLASSIC", packing="float", ragged=False, names=PYART,
              position=(), edit=lambda file: None):
    with open_cfradial(path, model, sweeps[0].start) as file:
        rays = np.array([sweep.rays for sweep in sweeps])
        file.createDimension("time", rays.sum() if ragged else None)
        file.createDimension("range", sweeps[0].gates)
        file.createDimension("sweep", len(sweeps))
        put_rays(file, sweeps, sweeps[0].start)
        put_position(file, position)
        put(file, "range", sweeps[0].ranges, ("range",), "f4", units="meters")
        put(file, "fixed_angle", [sweep.angle for sweep in sweeps], ("sweep",))
        put(file, "sweep_start_ray_index", rays.cumsum() - rays, ("sweep",), "i4")
        put(file, "sweep_end_ray_index", rays.cumsum() - 1, ("sweep",), "i4")
        put_text(file, "sweep_mode", [sweep.mode for sweep in sweeps], ("sweep",))
        rows = {moment: np.concatenate([sweep.moments[moment] for sweep in sweeps])
                for moment in sweeps[0].moments}
        dimensions = ("time", "range")
        if ragged:
            # Each ray ends at its last echo, but the first of a sweep is whole.
            echo = ~np.isnan(rows["zh"])
            echo[rays.cumsum() - rays] = True
            kept = np.logical_or.accumulate(echo[:, ::-1], axis=1)[:, ::-1]
            lengths = kept.sum(axis=1)
            file.createDimension("n_points", lengths.sum())
            put(file, "ray_n_gates", lengths, ("time",), "i4")
            put(file, "ray_start_index", lengths.cumsum() - lengths, ("time",), "f8")
            rows, dimensions = {moment: values[kept] for moment, values in rows.items()}, ("n_points",)
        for moment, values in rows.items():
            put_field(file, names[moment], moment, values, dimensions, packing)
        edit(file)


def cfradial2(path, sweeps, packing="short", edit=lambda file: None):
    with open_cfradial(path, "NETCDF4", sweeps[0].start) as file:
        put_position(file)
        for number, sweep in enumerate(sweeps, 9):
            group = file.createGroup(f"sweep_{number}")
            group.createDimension("time", sweep.rays)
            group.createDimension("range", sweep.gates)
            put_rays(group, [sweep], sweeps[0].start)
            put(group, "range", sweep.ranges, ("range",), "f4", units="meters")
            put(group, "sweep_fixed_angle", sweep.angle)
            put_text(group, "sweep_mode", sweep.mode)
            for moment, values in sweep.moments.items():
                put_field(group, ODIM_NAMES[moment], moment, values, ("time", "range"), packing)
        edit(file)


# Code, scale and offset.
CINRAD = {"zh": (2, 2, 66), "zdr": (7, 32, 700), "phidp": (10, 3, 50), "rhohv": (9, 600, 5),
          "velocity": (3, 2, 129)}


def cinrad(sweeps, cuts=None, blanked=0):
    """The bytes of a file with the given cuts, whose first `blanked` rays are not transmitted."""
    head = bytearray(416 + 256 * len(sweeps))
    struct.pack_into("<4sHHi", head, 0, b"RSTM", 2, 0, 1)
    struct.pack_into("<8s32xffiif", head, 32, b"SIMA", Site.lat, Site.lon, int(Site.height), 0, 2800)
    struct.pack_into("<32s128xii4xii", head, 160, b"VCP21D", 3, 2 * (sweeps[0].mode == "rhi"),
                     Site.time, len(sweeps))
    parts = [head]
    for cut, sweep in enumerate(sweeps):
        spacing = int(sweep.spacing_m)
        struct.pack_into("<ff16xii8xi", head, 416 + 256 * cut + 20, sweep.angle, sweep.angle,
                         spacing, spacing, int(sweep.first_m - spacing / 2))
        for ray in range(sweep.rays if cuts is None or cut in cuts else 0):
            state = 1
            if ray == 0:
                state = 0 if cut else 3
            elif ray == sweep.rays - 1:
                state = 4 if cut == len(sweeps) - 1 else 2
            parts.append(struct.pack("<ii8xiffi8xi20x", state, ray < blanked, cut + 1, sweep.azimuth[ray],
                                     sweep.elevation[ray], sweep.start, len(sweep.moments)))
            for moment, values in sweep.moments.items():
                code, scale, offset = CINRAD[moment]
                width = 1 if moment in ("zh", "velocity") else 2
                data = codes(values[ray], 1 / scale, -offset / scale, 0) * (ray >= blanked)
                parts.append(struct.pack("<iiih2xi12x", code, scale, offset, width, width * len(data)))
                parts.append(data.astype(f"<u{width}").tobytes())
    return b"".join(parts)
