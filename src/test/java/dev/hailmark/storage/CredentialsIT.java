package dev.hailmark.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.S3Server;
import dev.hailmark.Volumes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsSpark
class CredentialsIT {
  @TempDir Path folder;

  @Test
  void awsProfileChoosesTheKeys() throws Exception {
    Path keys =
        Files.writeString(
            folder.resolve("credentials"),
            "[radar]\naws_access_key_id=%s\naws_secret_access_key=%s\n"
                .formatted(S3Server.ACCESS_KEY, S3Server.SECRET_KEY));
    try (S3Server s3 = S3Server.signed()) {
      String bucket = s3.bucket("by-profile");
      s3.upload(Volumes.archive(folder.resolve("archive"), 1, "SIMA"), bucket);
      Map<String, String> environment =
          Map.of(
              "AWS_PROFILE",
              "radar",
              "AWS_SHARED_CREDENTIALS_FILE",
              keys.toString(),
              "AWS_EC2_METADATA_DISABLED",
              "true");

      Cli run =
          Program.run(
              folder,
              environment,
              Packaged.LAUNCHER,
              "inspect",
              bucket,
              Packaged.conf(
                  "spark.hadoop.fs.s3a.endpoint=http://127.0.0.1:" + s3.front().port(),
                  "spark.hadoop.fs.s3a.endpoint.region=us-east-1",
                  "spark.hadoop.fs.s3a.path.style.access=true"));

      assertThat(run.expect(0).out()).contains("SIMA");
    }
  }
}
