package dev.hailmark.storage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** The open buckets that hailmark reads without credentials. All are in one region of AWS. */
public final class PublicBuckets {
  public static final String RADAR = "unidata-nexrad-level2";
  public static final List<String> ALL =
      List.of(RADAR, "noaa-hrrr-bdp-pds", "noaa-gfs-bdp-pds", "elevation-tiles-prod");

  /** The only endpoint that S3A accepts together with FIPS. */
  private static final String CENTRAL_ENDPOINT = "s3.amazonaws.com";

  /** S3's own hosts. A mirror on one of Amazon's machines has a name of that domain too. */
  private static final Pattern AMAZON =
      Pattern.compile(
          "(?i)(?:https?://)?((?:[^/]*[.])?s3(?:[.-][^/]*)?[.]amazonaws[.]com)(?::80|:443)?/?");

  private static final Pattern BUCKET = Pattern.compile("(?i)(?:^|=)s3[an]?://([^/]*)");

  private PublicBuckets() {}

  private static boolean isRadarArchive(String location) {
    return bucket(location).filter(RADAR::equals).isPresent();
  }

  /** Whether {@code auto} may use the other public buckets. */
  public static boolean areRadarArchive(List<String> inputs) {
    return !inputs.isEmpty() && inputs.stream().allMatch(PublicBuckets::isRadarArchive);
  }

  /** The setting that gives one bucket a server of its own. */
  public static String endpointKey(String bucket) {
    return "fs.s3a.bucket." + bucket + ".endpoint";
  }

  /**
   * Hadoop's settings as one command gives them. If it gives a server for S3 and names no bucket of
   * the user's, that server can only be meant for the public buckets.
   */
  public static Map<String, String> withMirror(
      Map<String, String> settings, List<String> arguments) {
    Map<String, String> all = new HashMap<>(settings);
    String server = settings.get("fs.s3a.endpoint");
    if (server != null
        && arguments.stream().flatMap(word -> bucket(word).stream()).allMatch(ALL::contains)) {
      ALL.forEach(bucket -> all.putIfAbsent(endpointKey(bucket), server));
    }
    return all;
  }

  static void addDefaults(Configuration hadoop) {
    for (String bucket : ALL) {
      String own = "fs.s3a.bucket." + bucket;
      hadoop.setIfUnset(
          own + ".aws.credentials.provider",
          "org.apache.hadoop.fs.s3a.AnonymousAWSCredentialsProvider");
      hadoop.setIfUnset(own + ".endpoint.region", "us-east-1");
      if (servesOtherBuckets(hadoop.getTrimmed("fs.s3a.endpoint", ""))) {
        hadoop.setIfUnset(endpointKey(bucket), CENTRAL_ENDPOINT);
      }
      requireHttps(hadoop, bucket);
    }
  }

  /**
   * A cluster may turn HTTPS off for a server of its own, but Amazon can refuse plain HTTP. A
   * mirror is asked as its user says.
   */
  private static void requireHttps(Configuration hadoop, String bucket) {
    String endpoint =
        hadoop.getTrimmed(endpointKey(bucket), hadoop.getTrimmed("fs.s3a.endpoint", ""));
    Matcher amazon = AMAZON.matcher(endpoint);
    if (endpoint.isEmpty() || amazon.matches()) {
      hadoop.setBoolean("fs.s3a.bucket." + bucket + ".connection.ssl.enabled", true);
    }
    if (amazon.matches() && !endpoint.startsWith("https://")) {
      // The host alone, since an endpoint's own scheme and port would win over that setting.
      hadoop.set(endpointKey(bucket), amazon.group(1));
    }
  }

  /** A private link to their own region may be a cluster's only way to the public buckets. */
  private static boolean servesOtherBuckets(String endpoint) {
    return !endpoint.isEmpty() && !endpoint.matches(".*[.]us-east-1[.](vpce[.])?amazonaws[.]com/?");
  }

  private static Optional<String> bucket(String location) {
    return BUCKET.matcher(location).results().map(match -> match.group(1)).findFirst();
  }
}
