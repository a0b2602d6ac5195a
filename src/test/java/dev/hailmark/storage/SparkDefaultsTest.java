package dev.hailmark.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.WatchedFileSystem;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.s3a.S3AUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** These look at settings alone, and send no request. */
class SparkDefaultsTest {
  private static final String MINE = "http://127.0.0.1:9";
  private static final String HTTPS = "fs.s3a.connection.ssl.enabled";

  private static String endpoint(Map<String, String> settings, String bucket) {
    return forBucket(settings, bucket).get("fs.s3a.endpoint");
  }

  private static Configuration forBucket(Map<String, String> settings, String bucket) {
    return S3AUtils.propagateBucketOptions(
        SparkDefaults.beneath(SparkDefaults.hadoop(settings)), bucket);
  }

  @ParameterizedTest
  @CsvSource({
    "'', ''",
    "127.0.0.1:9, s3.amazonaws.com",
    "http://127.0.0.1:9, s3.amazonaws.com",
    "http://s3.amazonaws.com, s3.amazonaws.com",
    "http://s3.us-east-1.amazonaws.com/, s3.us-east-1.amazonaws.com",
    "http://bucket.vpce-1.s3.us-east-1.vpce.amazonaws.com, bucket.vpce-1.s3.us-east-1.vpce.amazonaws.com"
  })
  void amazonIsAskedForHttpsWhateverTheClusterSays(String ofCluster, String ofPublicBuckets) {
    Map<String, String> cluster = Map.of("fs.s3a.endpoint", ofCluster, HTTPS, "false");

    for (String bucket : PublicBuckets.ALL) {
      assertThat(forBucket(cluster, bucket).get(HTTPS)).isEqualTo("true");
      assertThat(forBucket(cluster, bucket).get("fs.s3a.endpoint", "")).isEqualTo(ofPublicBuckets);
    }
    assertThat(forBucket(cluster, "mine").get(HTTPS)).isEqualTo("false");
    assertThat(endpoint(cluster, "mine")).isEqualTo(ofCluster);
  }

  @Test
  void soItIsWhenOneBucketIsSetToPlainHttp() {
    String own = "fs.s3a.bucket." + PublicBuckets.RADAR;
    Configuration radar =
        forBucket(
            Map.of(
                own + ".endpoint", "http://s3.amazonaws.com:80",
                own + ".connection.ssl.enabled", "false"),
            PublicBuckets.RADAR);

    assertThat(radar.get(HTTPS)).isEqualTo("true");
    assertThat(radar.get("fs.s3a.endpoint")).isEqualTo("s3.amazonaws.com");
  }

  @ParameterizedTest
  @ValueSource(strings = {MINE, "127.0.0.1:9", "http://ec2-192-0-2-1.compute-1.amazonaws.com"})
  void aMirrorMayHavePlainHttp(String mirror) {
    Map<String, String> settings =
        PublicBuckets.withMirror(Map.of("fs.s3a.endpoint", mirror, HTTPS, "false"), List.of());

    for (String bucket : PublicBuckets.ALL) {
      assertThat(forBucket(settings, bucket).get(HTTPS)).isEqualTo("false");
      assertThat(endpoint(settings, bucket)).isEqualTo(mirror);
    }
  }

  @Test
  void oursLieAboveHadoopsOwnAndBeneathAClustersCoreSite() {
    Configuration cluster = new Configuration();
    cluster.addResource(
        new ByteArrayInputStream(
            "<configuration><property><name>fs.s3a.retry.limit</name><value>20</value></property></configuration>"
                .getBytes(StandardCharsets.UTF_8)),
        "core-site.xml");

    Configuration merged = SparkDefaults.beneath(cluster);

    assertThat(merged.get("fs.s3a.retry.limit")).isEqualTo("20");
    assertThat(merged.get("fs.s3a.attempts.maximum")).isEqualTo("3");
    assertThat(SparkDefaults.spark().keySet())
        .isNotEmpty()
        .noneMatch(key -> key.startsWith("spark.hadoop."));
  }

  @Test
  void aServerForTheOutputDoesNotCaptureThePublicBuckets() {
    Map<String, String> given = Map.of("fs.s3a.endpoint", MINE);
    Map<String, String> withOutput =
        PublicBuckets.withMirror(
            given, List.of("s3a://" + PublicBuckets.RADAR, "--output=s3://mine/store"));

    assertThat(endpoint(withOutput, "mine")).isEqualTo(MINE);
    assertThat(PublicBuckets.ALL)
        .allSatisfy(
            bucket -> assertThat(endpoint(withOutput, bucket)).isEqualTo("s3.amazonaws.com"));
    String privateLink = "https://bucket.vpce-1.s3.us-east-1.vpce.amazonaws.com";
    assertThat(endpoint(Map.of("fs.s3a.endpoint", privateLink), PublicBuckets.RADAR))
        .isEqualTo(privateLink);
    assertThat(
            endpoint(
                PublicBuckets.withMirror(
                    given, List.of("s3a://" + PublicBuckets.RADAR, "--output", "store")),
                PublicBuckets.RADAR))
        .isEqualTo(MINE);
  }

  @Test
  void s3IsLeftToAClustersOwnConnector() {
    Storage onEmr =
        new Storage(SparkDefaults.hadoop(Map.of("fs.s3.impl", WatchedFileSystem.class.getName())));

    assertThat(onEmr.locate("s3://bucket/key/")).isEqualTo("s3://bucket/key");
    assertThat(new Storage(new Configuration()).locate("s3://bucket/key/"))
        .isEqualTo("s3a://bucket/key");
  }
}
