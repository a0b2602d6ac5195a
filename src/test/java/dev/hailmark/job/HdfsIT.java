package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;

@NeedsSpark
class HdfsIT extends StoreCase {
  @Test
  void theJobReadsFromAndWritesToHdfs() throws Exception {
    Volumes.archive(archive, 7, "SIMA");
    Configuration settings = new Configuration();
    settings.set("dfs.datanode.hostname", "127.0.0.1");
    try (MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(settings, folder.resolve("hdfs").toFile()).build()) {
      FileSystem hdfs = cluster.getFileSystem();
      assertThat(cluster.getNameNode().getNameNodeAddress().getAddress().isLoopbackAddress())
          .isTrue();
      hdfs.copyFromLocalFile(hadoop(archive), hadoop("/archive"));
      String target = hdfs.getUri() + "/store";

      // Only a process of its own can have another default file system.
      Program.run(
              folder,
              Packaged.QUICK_LAUNCH,
              Packaged.LAUNCHER,
              "classify",
              "hdfs:/archive",
              "--output",
              "hdfs:/store",
              "--to",
              "2021-05-31T22:20",
              "--conf",
              "spark.hadoop.fs.defaultFS=" + hdfs.getUri())
          .expect(0);
      List<Object> classify = List.of("classify", hdfs.getUri() + "/archive", "--output", target);
      assertThat(Cli.run(classify).expect(0).out()).contains("Read 5 volumes", "2 already done");
      Cli.run(classify, "--redo", "--from", "2021-06-01").expect(0);
      hdfs.delete(hadoop("/store/cells/site=SIMA/date=2021-06-01/day.parquet"), false);
      Cli.run("check", target).expect(1);
      Cli.run(classify).expect(0);
      Cli.run("check", target).expect(0);
      Cli.run("climatology", target, "--output", hdfs.getUri() + "/climate").expect(0);

      assertThat(hdfs.exists(hadoop("/climate/report.html"))).isTrue();
      assertThat(folder.resolve("hdfs:")).doesNotExist();
      hdfs.copyToLocalFile(false, hadoop("/store"), hadoop(folder.resolve("copy")), true);
    }
    classify().expect(0);
    Map<String, String> expected = DuckDb.contents(store);
    expected.remove("volumes"); // Its sources are local files.
    assertThat(DuckDb.contents(folder.resolve("copy"))).containsAllEntriesOf(expected);
    assertThat(TestFiles.namesInStore(folder.resolve("copy")))
        .isEqualTo(TestFiles.namesInStore(store));
  }

  private static org.apache.hadoop.fs.Path hadoop(Object path) {
    return new org.apache.hadoop.fs.Path(path.toString());
  }
}
