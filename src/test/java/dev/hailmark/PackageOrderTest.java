package dev.hailmark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  private static final List<String> ORDER =
      List.of(
          "text",
          "radar",
          "storage",
          "format",
          "atmosphere",
          "terrain",
          "signal",
          "classify",
          "product",
          "health",
          "archive",
          "pipeline",
          "store",
          "job",
          "events",
          "climate",
          "verify",
          "labels",
          "compare",
          "tune",
          "render",
          "export",
          "simulate",
          "api",
          "cli");
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.hailmark");

  @Test
  void everyClassIsInAKnownPackage() {
    classes().should().resideInAnyPackage(packages(ORDER)).check(SOURCE);
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    for (int place = 1; place < ORDER.size(); place++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, place)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(place, place + 1)))
          .check(SOURCE);
    }
  }

  @Test
  void onlyJobsAndCommandsKnowSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.hailmark.job..",
            "dev.hailmark.climate",
            "dev.hailmark.compare.job",
            "dev.hailmark.tune.job",
            "dev.hailmark.api..",
            "dev.hailmark.cli..")
        .and()
        .haveNameNotMatching(".*[.]verify[.](VerifyJob|Verification|MatchRows).*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(SOURCE);
  }

  @Test
  void scienceAndDecodersKnowNoHadoop() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            packages(List.of("storage", "archive", "store", "job", "climate", "api", "cli")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.hadoop..")
        .check(SOURCE);
  }

  @Test
  void aNameMeansOneThing() {
    Set<String> seen = new HashSet<>();
    assertThat(
            SOURCE.stream()
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.isEmpty() && !name.equals("package-info") && !seen.add(name)))
        .isEmpty();
  }

  @Test
  void aPackageCanBeTakenInAtAGlance() {
    assertThat(
            SOURCE.stream()
                .filter(
                    type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(24));
  }

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "dev.hailmark." + name + "..").toArray(String[]::new);
  }
}
