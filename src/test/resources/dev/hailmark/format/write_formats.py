"""Writes one simulated volume in every layout that the tests read: write_formats.py DUMP FOLDER

The files of each folder below same/ must give the very volume. Those below vendor/ give it as finely
as their codes allow, and those in other/ each differ from it.
"""

import bz2
import gzip
import pathlib
import struct
import sys
import zipfile
import zlib

import h5py
import netCDF4
import numpy as np

from vendors import gamic, rainbow, sigmet, uf
from writers import (MOMENTS, ODIM_NAMES, PYART, SWEEP_SECONDS, Site, Sweep, cfradial1, cfradial2,
                     cinrad, odim, put, put_field, stamp)


def read_dump(path):
    with open(path, "rb") as dump:
        Site.lat, Site.lon, Site.height, Site.time, count = struct.unpack(">dddqi", dump.read(36))
        for index in range(count):
            angle, first_m, spacing_m, rays, gates = struct.unpack(">dddii", dump.read(32))
            values = np.frombuffer(dump.read(16 * rays * gates), ">f4").astype(float)
            yield Sweep(angle, Site.time + SWEEP_SECONDS * index, first_m, spacing_m,
                        dict(zip(MOMENTS, values.reshape(4, rays, gates))))


def to(name):
    path = pathlib.Path(sys.argv[2], name)
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def each(change):
    return [change(sweep) for sweep in volume]


def ray_edges(file):
    for number, sweep in enumerate(volume, 1):
        file[f"dataset{number}"].create_group("how").attrs.update(
            startazA=(sweep.azimuth - 0.75) % 360, stopazA=(sweep.azimuth + 0.75) % 360,
            startelA=sweep.elevation, stopelA=sweep.elevation, astart=-0.5)


def add_decoys(file):
    """Fields that a careless choice would take."""
    for name in ("corrected_reflectivity", "A_reflectivity_vv", "corrected_differential_phase"):
        put_field(file, name, "zh", np.full(file["azimuth"].shape + file["range"].shape, 7.0),
                  ("time", "range"), "float")
    file["A_reflectivity_vv"].standard_name = "equivalent_reflectivity_factor"


def by_standard_names(file):
    add_decoys(file)
    for name, standard in zip("abcd", ("equivalent_reflectivity_factor", "log_differential_reflectivity_hv",
                                       "differential_phase_hv", "cross_correlation_ratio_hv")):
        file["field_" + name].standard_name = standard


def in_other_units(file):
    file["range"][:] = file["range"][:] / 1000
    file["range"].units = "km"
    file["time"][:] = file["time"][:] * 1000
    file["time"].units = "milliseconds since " + stamp(Site.time + 8 * 3600, "%Y-%m-%d %H:%M:%S +8:00")
    file["time_coverage_start"][:] = b"\0"
    file["frequency"][:] = 2.8
    file["longitude"][...] = Site.lon % 360


def as_a_converter_names_it(file):
    for sweep in file.groups.values():
        for usual, name in (("azimuth", "Azimuth_deg"), ("elevation", "tilt"), ("range", "range_km"), ("time", "time_ms")):
            # Renaming a coordinate in place damages a NetCDF-4 file.
            factor = {"range": 1e-3, "time": 1e3}.get(usual, 1)
            put(sweep, name, sweep[usual][:].astype(float) * factor, sweep[usual].dimensions)
        sweep["tilt"].standard_name = "ray_elevation_angle"
    file.setncatts({"Latitude": Site.lat, "Longitude": Site.lon, "Altitude": Site.height})


def without_usual_names(path):
    with h5py.File(path, "a") as file:
        for name in ("latitude", "longitude", "altitude"):
            del file[name]
        for sweep in (group for group in file.values() if isinstance(group, h5py.Group)):
            for name in ("azimuth", "elevation", "range", "time"):
                del sweep[name]


def range_first(file):
    for moment, name in zip(MOMENTS, ("Z_H_dBZ", "DifferentialReflectivity", "PHI_DP", "CorrelationCoefficient")):
        values = np.concatenate([sweep.moments[moment] for sweep in volume])
        put_field(file, name, moment, values.T, ("range", "time"), "short")


def with_narrow_bounds(file):
    for name, bounds in zip(PYART.values(), ((0, 40), (-1, 1), (-180, 90), (0.875, 1))):
        variable = file[name]
        stored = (np.array(bounds) - getattr(variable, "add_offset", 0)) / getattr(variable, "scale_factor", 1)
        variable.valid_range = stored.astype(variable.dtype)


def longer(sweep, moment, gates):
    """With no echo in so many more gates of one moment."""
    more = np.pad(sweep.moments[moment], ((0, 0), (0, gates)), constant_values=np.nan)
    return sweep.but(moments={**sweep.moments, moment: more})


def not_deflated(file):
    data = file["dataset1/data1/data"]
    data.id.write_direct_chunk((0, 0), data[:].tobytes(), filter_mask=1)


def write_odim():
    narrow = h5py.h5p.create(h5py.h5p.FILE_CREATE)
    narrow.set_sizes(4, 4)
    odim(h5py.h5f.create(bytes(to("same/odim-4-byte-addresses/v.h5")), fcpl=narrow), volume, text=str,
         edit=not_deflated, chunks=(volume[0].rays, volume[0].gates), compression="gzip")
    odim(to("same/odim/v.h5"), volume)
    odim(to("same/odim-2.4/v.h5"), volume, minor=4, dtype=">f4", libver="latest", text=str,
         edit=ray_edges, chunks=(50, 37), compression="gzip", shuffle=True, fletcher32=True)
    odim(to("same/odim-uncorrected/v.h5"), volume, dtype=">u2", compression="lzf",
         names=dict(zip(MOMENTS, ("TH", "UZDR", "UPHIDP", "URHOHV"))), text=lambda text: [np.bytes_(text)])
    odim(to("same/odim-percent-radians/v.h5"), dtype="<f8",
         sweeps=each(lambda sweep: sweep.scaled("rhohv", 100).scaled("phidp", np.pi / 180)))
    odim(to("same/odim-dataset-per-quantity/v.h5"), [sweep.only(name) for name in MOMENTS for sweep in volume])
    for name in MOMENTS:
        source = b"WMO:06475,NOD:SIMA" if name == "zh" else b"WMO:06475"
        odim(to(f"same/odim-file-per-quantity/{name}.h5"), each(lambda sweep: sweep.only(name)),
             edit=lambda file: file["what"].attrs.update(source=source))
    odim(to("same/odim-unequal-gates/v.h5"), each(lambda sweep: longer(sweep, "zh", 9)))
    for more, name in enumerate(MOMENTS):
        odim(to(f"same/odim-files-of-unequal-gates/{name}.h5"), each(lambda sweep: longer(sweep, name, 3 - more).only(name)))
    for folder, time in (("same-time", None), ("own-time", volume[2].start)):
        odim(to(f"same/odim-sub-volumes-of-{folder}/low.h5"), volume[:2])
        odim(to(f"same/odim-sub-volumes-of-{folder}/high.h5"), volume[2:], time=time)
    for name, sweeps in (("a-low", volume[:2]), ("b-high", volume[1:]), ("c-low-again", volume[:2])):
        odim(to(f"same/odim-sub-volumes-that-overlap/{name}.h5"), sweeps, time=sweeps[0].start)
    for index, sweep in enumerate(volume):
        odim(to(f"same/odim-file-per-sweep/{index}.h5"), [sweep], kind="SCAN")
        folder = "same/odim-file-per-sweep-and-quantity"
        for name in MOMENTS:
            odim(to(f"{folder}/{index}-{name}.h5"), [sweep.only(name)], kind="SCAN", time=sweep.start)
        odim(to(f"{folder}/{index}-th.h5"), [sweep.only("zh").scaled("zh", 0.5)], {"zh": "TH"},
             kind="SCAN", time=sweep.start)


def write_cfradial():
    lrose = dict(zip(MOMENTS, ("DBZ", "ZDR", "PHIDP", "RHOHV")))
    cfradial1(to("same/cfradial/v.nc"), volume, edit=add_decoys)
    cfradial1(to("same/cfradial-classic/v.nc"), volume, "NETCDF3_CLASSIC", "short", names=lrose, position=("time",))
    cfradial1(to("same/cfradial-unsigned/v.nc"), volume, "NETCDF3_64BIT_OFFSET", "unsigned")
    cfradial1(to("same/cfradial-ragged/v.nc"), volume, "NETCDF4", "short", ragged=True)
    cfradial1(to("same/cfradial-ragged-classic/v.nc"), volume, "NETCDF3_CLASSIC", ragged=True)
    cfradial1(to("same/cfradial-standard-names/v.nc"), volume, edit=by_standard_names,
              names=dict(zip(MOMENTS, ("field_" + letter for letter in "abcd"))))
    cfradial1(to("same/cfradial-other-units/v.nc"), volume, edit=in_other_units)
    cfradial1(to("same/cfradial-percent-radians/v.nc"),
              each(lambda sweep: sweep.scaled("rhohv", 100).scaled("phidp", np.pi / 180)),
              edit=lambda file: file[PYART["phidp"]].setncattr("units", "radians"))
    cfradial2(to("same/cfradial-2/v.nc"), volume)
    cfradial2(to("same/cfradial-converter-names/v.nc"), volume, edit=as_a_converter_names_it)
    without_usual_names(to("same/cfradial-converter-names/v.nc"))
    cfradial1(to("same/cfradial-range-first/v.nc"), each(lambda sweep: sweep.only("zh")), names={"zh": "other"}, edit=range_first)
    for packing in ("float", "short"):
        cfradial1(to(f"same/cfradial-{packing}-past-its-bounds/v.nc"), volume, packing=packing, edit=with_narrow_bounds)
    cfradial1(to("same/cfradial-sub-volumes/low.nc"), volume[:1])
    cfradial1(to("same/cfradial-sub-volumes/high.nc"), volume[1:])
    for index, sweep in enumerate(volume):
        cfradial1(to(f"same/cfradial-file-per-sweep/{index}.nc"), [sweep])


def write_cinrad():
    whole = cinrad(volume)
    to("same/cinrad/v.bin").write_bytes(whole)
    to("same/cinrad-bzip2/v.bin.bz2").write_bytes(bz2.compress(whole, 1))
    to("same/cinrad-gzip/v.bin.gz").write_bytes(gzip.compress(whole, 1))
    with zipfile.ZipFile(to("same/cinrad-zip/v.zip"), "w", zipfile.ZIP_DEFLATED) as bundle:
        bundle.writestr("folder/", "")
        bundle.writestr("folder/v.bin", whole)
    for cut in range(len(volume)):
        to(f"same/cinrad-file-per-cut/{cut}.bin").write_bytes(cinrad(volume, [cut]))
    low = volume[0]
    twin = low.but(moments={"zh": low.moments["zh"], "velocity": np.tile(np.arange(low.rays)[:, None] % 50.0, low.gates)},
                   azimuth=(low.azimuth + 10) % 360)
    to("other/split-cut.bin").write_bytes(cinrad([low, twin]))
    to("other/blanked.bin").write_bytes(cinrad(volume, blanked=5))


def write_scans():
    low = volume[0]
    rhi = low.but(mode="rhi", angle=45.0, azimuth=np.full(low.rays, 45.0), elevation=low.azimuth / 4)
    upright = low.but(mode="vertical_pointing", angle=90.0, elevation=np.full(low.rays, 90.0))
    odim(to("scans/rhi.h5"), [rhi], kind="ELEV")
    odim(to("scans/vertical.h5"), [upright.but(start=low.start + 60)], kind="SCAN", time=low.start + 60)
    cfradial1(to("scans/rhi.nc"), [rhi.but(start=low.start + 120)])
    cfradial2(to("scans/unnamed-rhi.nc"), [rhi.but(start=low.start + 180, mode="")])
    cfradial1(to("scans/sweep-per-ray.nc"), [
        upright.but(start=low.start + 240, azimuth=low.azimuth[[ray]], elevation=np.full(1, 90.0),
                    moments={name: values[[ray]] for name, values in low.moments.items()})
        for ray in range(low.rays)])
    to("other/rhi.bin").write_bytes(cinrad([rhi]))


def replace_data(file, **declared):
    for quantity in range(1, 5):
        del file[f"dataset1/data{quantity}/data"]
        file[f"dataset1/data{quantity}"].create_dataset("data", dtype="u2", **declared)


def write_oddities():
    low = volume[0]

    def transit(file):
        put(file, "antenna_transition", np.arange(low.rays) < 5, ("time",), "i1")
        file["elevation"][:3] = 12

    def unwritten(file):
        file.renameVariable("reflectivity", "elsewhere")
        file.createVariable("reflectivity", "f4", ("time", "range"))[20:30] = 30

    def bomb(file):
        replace_data(file, shape=(low.rays, low.gates), chunks=(low.rays, low.gates), compression="gzip")
        file["dataset1/data1/data"].id.write_direct_chunk((0, 0), zlib.compress(bytes(20_000_000)))

    def linked(file):
        del file["dataset1/data1/data"]
        file["dataset1/data1/data"] = h5py.ExternalLink(str(to("same/odim/v.h5")), "dataset1/data1/data")

    def uneven(file):
        file["range"][:] = low.ranges**1.2

    def drive(file):
        file["latitude"][:] = Site.lat + np.linspace(0, 0.1, low.rays)

    def limit(file):
        zh = low.moments["zh"]
        file["reflectivity"][:] = np.nan_to_num(np.where(zh > 55, 400, zh), nan=-9999)
        file["reflectivity"].valid_max = np.float32(50)

    def spare_rays(file):
        file["sweep_start_ray_index"][0] = 50

    cfradial1(to("other/transition.nc"), [low], edit=transit)
    cfradial1(to("other/unwritten.nc"), [low], edit=unwritten)
    cfradial1(to("other/valid-max.nc"), [low], edit=limit)
    cfradial1(to("other/spare-rays.nc"), [low], edit=spare_rays)
    odim(to("other/short-phase.h5"), [low.but(moments={**low.moments, "phidp": low.moments["phidp"][:, :70]})])
    odim(to("other/coarse-zdr/zdr.h5"), [low.but(moments={"zdr": low.moments["zdr"][:, ::3]}, spacing_m=750.0)])
    odim(to("other/coarse-zdr/rest.h5"), [low.only("zh", "phidp", "rhohv")])
    for cycle in range(3):
        sweeps = [sweep.but(start=sweep.start + 600 * cycle) for sweep in volume[cycle % 2:]]
        odim(to(f"other/one-lacks-its-low-sweeps/{cycle}.h5"), sweeps, time=sweeps[0].start)
    odim(to("other/single-pol-aloft.h5"), volume[:2] + [volume[2].only("zh")])
    cfradial1(to("other/uneven.nc"), [low], edit=uneven)
    cfradial1(to("other/moving.nc"), [low], position=("time",), edit=drive)
    cfradial1(to("other/cdf5.nc"), [low], "NETCDF3_64BIT_DATA")
    cfradial1(to("other/raw-rhohv.nc"), [low.scaled("rhohv", 254)])
    cfradial1(to("other/linear-zh.nc"), [low.but(moments={**low.moments, "zh": 10 ** (low.moments["zh"] / 10)})])
    cfradial1(to("other/false-radians.nc"), [low], edit=lambda file: file[PYART["phidp"]].setncattr("units", "rad"))
    odim(to("other/small-phase.h5"), [low.scaled("phidp", 0.005)], dtype="<f4")
    odim(to("other/folded.h5"), [low.but(moments={**low.moments, "phidp": (low.moments["phidp"] + 110) % 180})], dtype="<f4")
    odim(to("other/sector.h5"), [low], kind="AZIM",
         edit=lambda file: file["dataset1/where"].attrs.update(startaz=315.0, stopaz=45.0))
    odim(to("other/no-band.h5"), volume, edit=lambda file: file.pop("how"))
    odim(to("other/elsewhere.h5"), [volume[1]], edit=lambda file: file["where"].attrs.update(lat=50.0))
    odim(to("other/composite.h5"), [low], kind="COMP")
    odim(to("other/single-pol.h5"), [low.only("zh")])
    odim(to("other/scale-offset.h5"), [low], scaleoffset=0)
    odim(to("other/bomb.h5"), [low], edit=bomb)
    odim(to("other/linked.h5"), [low], edit=linked)
    odim(to("other/huge.h5"), [low], edit=lambda file: replace_data(file, shape=(8000, 10**9), chunks=(1, 100)))
    odim(to("other/huge-chunk.h5"), [low], edit=lambda file: replace_data(
        file, shape=(low.rays, low.gates), maxshape=(None, None), chunks=(30_000, 30_000)))
    with netCDF4.Dataset(to("other/huge.nc"), "w") as file:
        file.createDimension("time", 2**31 - 1)
        for name in ("range", "azimuth", "elevation"):
            file.createVariable(name, "f8", ("time",), chunksizes=(1000,))
    with netCDF4.Dataset(to("other/model.nc"), "w") as file:
        put(file, "temperature", 280)


def write_vendors():
    low = volume[0]
    rhi = low.but(mode="rhi", angle=225.0, azimuth=np.full(low.rays, 225.0), elevation=low.azimuth / 4 - 1)
    for scan, sweeps in (("vendor", volume), ("vendor-rhi", [rhi])):
        to(f"{scan}/sigmet/v.RAW0001").write_bytes(sigmet(sweeps))
        to(f"{scan}/uf/v.uf").write_bytes(uf(sweeps))
        gamic(to(f"{scan}/gamic/v.mvol"), sweeps)
        for moment in MOMENTS:
            to(f"{scan}/rainbow/{moment}.vol").write_bytes(rainbow(sweeps, moment))
    to("vendor/sigmet-big-endian-local-time/v").write_bytes(sigmet(volume, order=">", minutes_west=-180))
    to("vendor/sigmet-one-byte/v").write_bytes(sigmet(volume, width=1))
    for index in range(len(volume)):
        to(f"vendor/sigmet-file-per-sweep/{index}").write_bytes(sigmet(volume, only=[index]))
    to("vendor/uf-bare-local-time/v").write_bytes(uf(volume, marker="", zone=(b"CS", -6)))
    to("vendor/uf-little-endian/v").write_bytes(uf(volume, marker="<i", order="<"))
    to("vendor/uf-two-records-a-ray/v.gz").write_bytes(gzip.compress(uf(volume, marker=">h", records=2), 1))
    gamic(to("vendor/gamic-one-byte/v"), volume, "u1")
    gamic(to("vendor/gamic-floats/v"), volume, "f4")
    folded = each(lambda sweep: sweep.but(moments={**sweep.moments, "phidp": sweep.moments["phidp"] % 180}))
    for moment in MOMENTS:
        to(f"vendor/rainbow-one-byte/{moment}").write_bytes(rainbow(
            folded, moment, depth=8, stops=False, span=(0, 180) if moment == "phidp" else None, prolog='<?xml version="1.0"?>\n'))
    to("vendor/rainbow/dbuz.vol").write_bytes(rainbow(each(lambda sweep: sweep.scaled("zh", 0.5)), "zh", name="dBuZ"))
    windy = low.but(moments={**low.moments, "velocity": np.full_like(low.moments["zh"], -20.0)})
    for width in (1, 2):
        to(f"other/sigmet-velocity-{width}").write_bytes(sigmet([windy], width, unrecorded=(0, 7)))
    to("other/uf-tape").write_bytes(uf(volume[:1]) + uf(volume, volume=2))
    gamic(to("other/gamic-unnamed"), [low], name="12345")


def write_faults():
    """Each stands for a kind of real file that was once misread."""
    low = volume[0]
    zh = low.moments["zh"]

    def changed(**moments):
        return low.but(moments={**low.moments, **moments})

    smoothed = np.where(zh > 40, low.moments["phidp"], np.nan)
    gamic(to("faults/smoothed-phase/gamic"), [changed(phidp=smoothed, measured=low.moments["phidp"])])
    odim(to("faults/smoothed-phase/odim"), [changed(phidp=smoothed, measured=low.moments["phidp"])],
         {**ODIM_NAMES, "measured": "UPHIDP"}, "<f4")
    cfradial1(to("faults/smoothed-phase/cfradial"), [changed(phidp=smoothed)], edit=lambda file: put_field(
        file, "uncorrected_differential_phase", "phidp", low.moments["phidp"], ("time", "range"), "float"))

    on = (low.azimuth > 25) & (low.azimuth < 221)
    silent = changed(**{name: np.where(on[:, None], values, np.nan) for name, values in low.moments.items()})
    for name in MOMENTS:
        to(f"faults/blanked-rainbow/{name}").write_bytes(rainbow([silent], name, power=on * 90_000))
    for name, power in (("blanked", on * 250.0), ("power-unrecorded", on * 0.0)):
        odim(to(f"faults/{name}-odim"), [silent],
             edit=lambda file: file["dataset1"].create_group("how").attrs.update(TXpower=power))
    cfradial1(to("faults/blanked-cfradial"), [silent],
              edit=lambda file: put(file, "measured_transmit_power_h", np.where(on, 84.0, -30.0), ("time",)))

    floors = dict(zh=-33, zdr=-13, phidp=0, rhohv=0.2)
    floored = changed(**{name: np.nan_to_num(values, nan=floors[name]) for name, values in low.moments.items()})
    odim(to("faults/floor/odim"), [floored], dtype="<f4")
    cfradial1(to("faults/floor/cfradial"), [floored], packing="short")

    for name, text in (("corrected", "dbz_corrected_for_attenuation"), ("denied", "Not corrected for attenuation"),
                       ("gas", "Corrected for gaseous attenuation"), ("clutter", "Clutter-corrected reflectivity")):
        cfradial1(to(f"faults/attenuation/{name}"), [low], edit=lambda file: file["reflectivity"].setncattr("long_name", text))

    def with_ray_times(name, change):
        gamic(to(name), volume)
        with h5py.File(to(name), "a") as file:
            for scan in range(len(volume)):
                rays = file[f"scan{scan}/ray_header"][:]
                rays["timestamp"] = change(rays["timestamp"])
                file[f"scan{scan}/ray_header"][...] = rays

    def late_rays(file):
        file["time"][:] = file["time"][:] + 3600

    def one_reset_ray(file):
        file["time"][low.rays + 3] = -Site.time

    with_ray_times("faults/times/gamic-noise", lambda times: np.random.default_rng(1).integers(38e13, 40e13, len(times)))
    with_ray_times("faults/times/gamic-years-early", lambda times: times - 10**15)
    cfradial1(to(stamp(Site.time, "faults/times/%Y-%m-%d_%H%M.nc")), volume, edit=late_rays)
    cfradial1(to("faults/times/one-reset-ray"), volume, edit=one_reset_ray)
    odim(to("faults/times/written-later"), volume, time=Site.time + 5 * 3600)
    odim(to("faults/times/one-sweep-in-2000"), [volume[0], volume[1].but(start=946684800), volume[2]])


def write_small():
    """Small enough for a flipped byte to hit structure, and for a fuzzer's seeds."""
    small = [Sweep(sweep.angle, sweep.start, sweep.first_m, sweep.spacing_m,
                   {name: values[40:46, 64:76] for name, values in sweep.moments.items()})
             for sweep in volume[:2]]
    odim(to("small/odim.h5"), small)
    odim(to("small/odim-latest.h5"), small, libver="latest", text=str)
    cfradial1(to("small/cfradial.nc"), small)
    cfradial1(to("small/cfradial-classic.nc"), small, "NETCDF3_CLASSIC", "short")
    cfradial1(to("small/cfradial-ragged.nc"), small, "NETCDF3_CLASSIC", ragged=True)
    cfradial2(to("small/cfradial-2.nc"), small)
    to("small/cinrad.bin").write_bytes(cinrad(small))
    to("small/sigmet").write_bytes(sigmet(small))
    to("small/sigmet-one-byte").write_bytes(sigmet(small, 1, ">"))
    to("small/uf").write_bytes(uf(small))
    to("small/uf-bare").write_bytes(uf(small, marker="", records=2))
    gamic(to("small/gamic"), small)
    to("small/rainbow").write_bytes(rainbow(small, *MOMENTS))
    to("small/rainbow-one-byte").write_bytes(rainbow(small, *MOMENTS, depth=8, stops=False))


volume = list(read_dump(sys.argv[1]))
for write in (write_odim, write_cfradial, write_cinrad, write_scans, write_oddities, write_vendors, write_faults,
              write_small):
    write()
