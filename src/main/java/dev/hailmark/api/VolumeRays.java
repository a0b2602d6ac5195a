package dev.hailmark.api;

import com.google.common.collect.Iterators;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.util.Arrays;
import java.util.Iterator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a decoded volume apart into rays. {@link RayAssembler} is the way back. */
final class VolumeRays {
  private final VolumeId id;
  private final Volume volume;
  private final int rayCount;
  private final boolean isPublicArchive;

  private VolumeRays(VolumeId id, Volume volume, boolean isPublicArchive) {
    this.isPublicArchive = isPublicArchive;
    this.id = id;
    this.volume = volume;
    rayCount = volume.dualPolSweeps().stream().mapToInt(sweep -> sweep.rays().count()).sum();
  }

  /** Rays always have velocity, since they may be kept and later given to any scheme. */
  static ReadOptions reading(Recipe recipe) {
    return recipe.reading().withVelocity(ReadOptions.Velocity.READ);
  }

  static Iterator<RadarRay> of(VolumeId id, Volume volume, boolean isPublicArchive) {
    VolumeRays rays = new VolumeRays(id, volume, isPublicArchive);
    return Iterators.concat(Iterators.transform(volume.dualPolSweeps().iterator(), rays::ofSweep));
  }

  private Iterator<RadarRay> ofSweep(Sweep sweep) {
    return IntStream.range(0, sweep.rays().count()).mapToObj(ray -> ray(sweep, ray)).iterator();
  }

  private RadarRay ray(Sweep sweep, int index) {
    RadarRay ray = new RadarRay();
    describeVolume(ray);
    describeSweep(sweep, ray);
    ray.setRay(index);
    ray.setAzimuth(sweep.rays().azimuthDeg()[index]);
    ray.setElevation(sweep.rays().elevationDeg()[index]);
    ray.setZh(values(sweep, Quantity.ZH, index));
    ray.setZdr(values(sweep, Quantity.ZDR, index));
    ray.setPhidp(values(sweep, Quantity.PHIDP, index));
    ray.setRhohv(values(sweep, Quantity.RHOHV, index));
    if (sweep.moments().containsKey(Quantity.VELOCITY)) {
      ray.setVelocity(values(sweep, Quantity.VELOCITY, index));
    }
    int gates = sweep.range().gates();
    ray.setUnobserved(sweep.unobserved().get(index * gates, (index + 1) * gates).toByteArray());
    return ray;
  }

  private void describeVolume(RadarRay ray) {
    ray.setSite(id.site());
    ray.setVolumeTime(id.time());
    ray.setRaysInVolume(rayCount);
    ray.setSiteLat(volume.site().latDeg());
    ray.setSiteLon(volume.site().lonDeg());
    ray.setSiteAltitudeM(volume.site().altitudeM());
    ray.setBand(volume.band() == null ? null : volume.band().name());
    ray.setSystemPhaseDeg(orNull(volume.calibration().systemPhaseDeg()));
    ray.setZdrBiasDb(orNull(volume.calibration().zdrBiasDb()));
    ray.setNoiseDbz(orNull(volume.calibration().noiseAt1KmDbz()));
    ray.setCutShort(volume.extent() != Volume.Extent.WHOLE);
    ray.setPublicArchive(isPublicArchive);
  }

  private static void describeSweep(Sweep sweep, RadarRay ray) {
    ray.setSweep(sweep.index());
    ray.setSweepTime(sweep.time());
    ray.setScanMode(sweep.mode().name());
    ray.setFixedAngleDeg(sweep.fixedAngleDeg());
    ray.setRayStepDeg(sweep.rays().stepDeg());
    ray.setFirstGateM(sweep.range().firstGateM());
    ray.setGateSpacingM(sweep.range().spacingM());
    ray.setGatesPerRay(sweep.range().gates());
    ray.setPhasePeriodDeg(sweep.phasePeriodDeg());
    ray.setZhCorrected(sweep.moment(Quantity.ZH).isCorrectedForAttenuation());
    ray.setZdrCorrected(sweep.moment(Quantity.ZDR).isCorrectedForAttenuation());
  }

  /** Without the empty stretch in which most rays end, which would be most of their size. */
  private static float[] values(Sweep sweep, Quantity quantity, int ray) {
    float[] values = new float[sweep.range().gates()];
    sweep.moment(quantity).readRay(ray, values, values.length);
    int length = values.length;
    while (length > 0 && Float.isNaN(values[length - 1])) {
      length--;
    }
    return Arrays.copyOf(values, length);
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
