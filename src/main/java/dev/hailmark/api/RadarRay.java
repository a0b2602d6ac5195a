package dev.hailmark.api;

import java.io.Serializable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The gates of one ray as measured, with all that classifying them needs. It is a bean for {@code
 * Encoders.bean}. {@link Hailmark#decoder} makes rays from files, and you may make your own.
 *
 * <p>A property is required unless it says what null means. Those "of the volume" must be equal in
 * all rays of a volume, and those "of the sweep" in all rays of a sweep.
 *
 * <p>A moment is an array from gate 0 outwards, with NaN where a gate has no value. It may end
 * early, and the gates beyond then have none. A gate is classified if it has ZH, ZDR, PHIDP and
 * RHOHV.
 */
public final class RadarRay implements Serializable {
  private static final long serialVersionUID = 1L;

  private @Nullable String site;
  private @Nullable Instant volumeTime;
  private @Nullable Integer raysInVolume;
  private @Nullable Double siteLat;
  private @Nullable Double siteLon;
  private @Nullable Double siteAltitudeM;
  private @Nullable String band;
  private @Nullable Double systemPhaseDeg;
  private @Nullable Double zdrBiasDb;
  private @Nullable Double noiseDbz;
  private @Nullable Boolean cutShort;
  private @Nullable Boolean publicArchive;
  private @Nullable Integer sweep;
  private @Nullable Instant sweepTime;
  private @Nullable String scanMode;
  private @Nullable Double fixedAngleDeg;
  private @Nullable Double rayStepDeg;
  private @Nullable Double firstGateM;
  private @Nullable Double gateSpacingM;
  private @Nullable Integer gatesPerRay;
  private @Nullable Double phasePeriodDeg;
  private @Nullable Boolean zhCorrected;
  private @Nullable Boolean zdrCorrected;
  private @Nullable Integer ray;
  private @Nullable Float azimuth;
  private @Nullable Float elevation;
  private float @Nullable [] zh;
  private float @Nullable [] zdr;
  private float @Nullable [] phidp;
  private float @Nullable [] rhohv;
  private float @Nullable [] velocity;
  private byte @Nullable [] unobserved;

  public RadarRay() {}

  /** Of the volume: the radar's id. */
  public @Nullable String getSite() {
    return site;
  }

  public void setSite(@Nullable String site) {
    this.site = site;
  }

  /** Of the volume: its time, which with the site tells it from any other. */
  public @Nullable Instant getVolumeTime() {
    return volumeTime;
  }

  public void setVolumeTime(@Nullable Instant volumeTime) {
    this.volumeTime = volumeTime;
  }

  /** Of the volume: its rays in all sweeps, by which a split or filtered volume is noticed. */
  public @Nullable Integer getRaysInVolume() {
    return raysInVolume;
  }

  public void setRaysInVolume(@Nullable Integer raysInVolume) {
    this.raysInVolume = raysInVolume;
  }

  /** Of the volume: the radar's place in degrees north. */
  public @Nullable Double getSiteLat() {
    return siteLat;
  }

  public void setSiteLat(@Nullable Double siteLat) {
    this.siteLat = siteLat;
  }

  /** Of the volume: the radar's place in degrees east. */
  public @Nullable Double getSiteLon() {
    return siteLon;
  }

  public void setSiteLon(@Nullable Double siteLon) {
    this.siteLon = siteLon;
  }

  /** Of the volume: the antenna's height above sea level. */
  public @Nullable Double getSiteAltitudeM() {
    return siteAltitudeM;
  }

  public void setSiteAltitudeM(@Nullable Double siteAltitudeM) {
    this.siteAltitudeM = siteAltitudeM;
  }

  /** Of the volume: S, C or X. Null takes the option {@code band}, or else S. */
  public @Nullable String getBand() {
    return band;
  }

  public void setBand(@Nullable String band) {
    this.band = band;
  }

  /** Of the volume: PHIDP at the antenna. Null has it found from the data. */
  public @Nullable Double getSystemPhaseDeg() {
    return systemPhaseDeg;
  }

  public void setSystemPhaseDeg(@Nullable Double systemPhaseDeg) {
    this.systemPhaseDeg = systemPhaseDeg;
  }

  /** Of the volume: the radar's own estimate of its ZDR bias; null if unknown. */
  public @Nullable Double getZdrBiasDb() {
    return zdrBiasDb;
  }

  public void setZdrBiasDb(@Nullable Double zdrBiasDb) {
    this.zdrBiasDb = zdrBiasDb;
  }

  /** Of the volume: the reflectivity that equals the noise at 1 km (dBZ0); null if unknown. */
  public @Nullable Double getNoiseDbz() {
    return noiseDbz;
  }

  public void setNoiseDbz(@Nullable Double noiseDbz) {
    this.noiseDbz = noiseDbz;
  }

  /** Of the volume: whether it lacks sweeps or rays that the radar made. Null means no. */
  public @Nullable Boolean getCutShort() {
    return cutShort;
  }

  public void setCutShort(@Nullable Boolean cutShort) {
    this.cutShort = cutShort;
  }

  /**
   * Of the volume: whether it was listed in the public archive, where {@code auto} means a weather
   * model's freezing level and the public terrain. No, if null.
   */
  public @Nullable Boolean getPublicArchive() {
    return publicArchive;
  }

  public void setPublicArchive(@Nullable Boolean publicArchive) {
    this.publicArchive = publicArchive;
  }

  /** The sweep's number, from 0. Numbers may be left out. */
  public @Nullable Integer getSweep() {
    return sweep;
  }

  public void setSweep(@Nullable Integer sweep) {
    this.sweep = sweep;
  }

  /** Of the sweep: when it began. Null takes the volume's time. */
  public @Nullable Instant getSweepTime() {
    return sweepTime;
  }

  public void setSweepTime(@Nullable Instant sweepTime) {
    this.sweepTime = sweepTime;
  }

  /** Of the sweep: PPI, RHI or VERTICAL. Null means PPI. */
  public @Nullable String getScanMode() {
    return scanMode;
  }

  public void setScanMode(@Nullable String scanMode) {
    this.scanMode = scanMode;
  }

  /** Of the sweep: the elevation aimed at, or the azimuth of an RHI. */
  public @Nullable Double getFixedAngleDeg() {
    return fixedAngleDeg;
  }

  public void setFixedAngleDeg(@Nullable Double fixedAngleDeg) {
    this.fixedAngleDeg = fixedAngleDeg;
  }

  /** Of the sweep: the nominal angle between neighbouring rays. */
  public @Nullable Double getRayStepDeg() {
    return rayStepDeg;
  }

  public void setRayStepDeg(@Nullable Double rayStepDeg) {
    this.rayStepDeg = rayStepDeg;
  }

  /** Of the sweep: the slant range to the centre of gate 0. */
  public @Nullable Double getFirstGateM() {
    return firstGateM;
  }

  public void setFirstGateM(@Nullable Double firstGateM) {
    this.firstGateM = firstGateM;
  }

  /** Of the sweep: the distance from one gate to the next. */
  public @Nullable Double getGateSpacingM() {
    return gateSpacingM;
  }

  public void setGateSpacingM(@Nullable Double gateSpacingM) {
    this.gateSpacingM = gateSpacingM;
  }

  /** Of the sweep: how many gates the radar looked at. Null takes its longest moment. */
  public @Nullable Integer getGatesPerRay() {
    return gatesPerRay;
  }

  public void setGatesPerRay(@Nullable Integer gatesPerRay) {
    this.gatesPerRay = gatesPerRay;
  }

  /** Of the sweep: where PHIDP folds, 360 or 180. Null means 360. */
  public @Nullable Double getPhasePeriodDeg() {
    return phasePeriodDeg;
  }

  public void setPhasePeriodDeg(@Nullable Double phasePeriodDeg) {
    this.phasePeriodDeg = phasePeriodDeg;
  }

  /** The ray's number in its sweep: 0, 1, 2 and so on, with none left out. */
  public @Nullable Integer getRay() {
    return ray;
  }

  public void setRay(@Nullable Integer ray) {
    this.ray = ray;
  }

  /** Degrees clockwise from north, from 0 to 360. */
  public @Nullable Float getAzimuth() {
    return azimuth;
  }

  public void setAzimuth(@Nullable Float azimuth) {
    this.azimuth = azimuth;
  }

  /** Degrees above the horizon. */
  public @Nullable Float getElevation() {
    return elevation;
  }

  public void setElevation(@Nullable Float elevation) {
    this.elevation = elevation;
  }

  /** Reflectivity, dBZ. */
  public float @Nullable [] getZh() {
    return zh;
  }

  public void setZh(float @Nullable [] zh) {
    this.zh = zh;
  }

  /** Differential reflectivity, dB. */
  public float @Nullable [] getZdr() {
    return zdr;
  }

  public void setZdr(float @Nullable [] zdr) {
    this.zdr = zdr;
  }

  /** Differential phase, degrees. */
  public float @Nullable [] getPhidp() {
    return phidp;
  }

  public void setPhidp(float @Nullable [] phidp) {
    this.phidp = phidp;
  }

  /** Co-polar correlation, about 0 to 1. */
  public float @Nullable [] getRhohv() {
    return rhohv;
  }

  public void setRhohv(float @Nullable [] rhohv) {
    this.rhohv = rhohv;
  }

  /** Radial velocity, m/s, which {@code park2009} uses to find clutter; null if there is none. */
  public float @Nullable [] getVelocity() {
    return velocity;
  }

  public void setVelocity(float @Nullable [] velocity) {
    this.velocity = velocity;
  }

  /**
   * The gates that the radar did not observe, as {@code BitSet.toByteArray} gives them. Any other
   * gate without ZH held no echo. Null means none.
   */
  public byte @Nullable [] getUnobserved() {
    return unobserved;
  }

  public void setUnobserved(byte @Nullable [] unobserved) {
    this.unobserved = unobserved;
  }

  /** Whether the sweep's ZH is corrected for attenuation already. Null means that it is not. */
  public @Nullable Boolean getZhCorrected() {
    return zhCorrected;
  }

  public void setZhCorrected(@Nullable Boolean zhCorrected) {
    this.zhCorrected = zhCorrected;
  }

  /** The same for its ZDR. */
  public @Nullable Boolean getZdrCorrected() {
    return zdrCorrected;
  }

  public void setZdrCorrected(@Nullable Boolean zdrCorrected) {
    this.zdrCorrected = zdrCorrected;
  }
}
