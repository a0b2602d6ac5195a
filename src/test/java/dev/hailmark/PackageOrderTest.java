package dev.hailmark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  private static final List<String> ORDER =
      List.of(
          "io",
          "radar",
          "format",
          "atmosphere",
          "signal",
          "classify",
          "product",
          "archive",
          "store",
          "job",
          "climate",
          "render",
          "simulate",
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
    onlyUsedIn(List.of("job", "climate", "cli"), "org.apache.spark..", "scala..");
  }

  @Test
  void scienceAndDecodersKnowNoHadoop() {
    onlyUsedIn(List.of("archive", "store", "job", "climate", "cli"), "org.apache.hadoop..");
  }

  private static void onlyUsedIn(List<String> users, String... libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(SOURCE);
  }

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "dev.hailmark." + name + "..").toArray(String[]::new);
  }
}
