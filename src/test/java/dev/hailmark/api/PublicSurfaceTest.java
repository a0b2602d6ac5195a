package dev.hailmark.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestFiles;
import dev.hailmark.TestSpark;
import dev.hailmark.job.query.SparkSchemas;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/**
 * Holds the API still. Its types are final, so a program keeps compiling and linking for as long as
 * every released signature is there, with its generic types and its exceptions.
 */
class PublicSurfaceTest {
  private static final List<Class<?>> PUBLIC =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .importPackages("dev.hailmark.api")
              .stream()
              .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
              .<Class<?>>map(JavaClass::reflect)
              .toList();

  /** A file for each release, with the signatures that it added. Never change a released one. */
  private static List<String> recorded() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path release : TestFiles.below(Path.of("src/test/resources/api"))) {
      lines.addAll(Files.readAllLines(release));
    }
    return lines;
  }

  @Test
  void everyReleasedSignatureIsStillThere() throws IOException {
    List<String> present = signatures();
    assertThat(recorded())
        .isNotEmpty()
        .filteredOn(line -> !present.contains(line))
        .as("released, and now changed or gone")
        .isEmpty();
  }

  @Test
  void nothingBecomesPublicUnrecorded() throws IOException {
    List<String> recorded = recorded();
    List<String> added = signatures().stream().filter(line -> !recorded.contains(line)).toList();
    Path list = Files.write(Path.of("target/api-additions.txt"), added);
    assertThat(added)
        .as("add %s to the next release's file in src/test/resources/api", list)
        .isEmpty();
  }

  @Test
  void theManualNamesEveryPublicType() throws IOException {
    assertThat(PUBLIC).contains(Hailmark.class);
    assertThat(Files.readString(Path.of("docs/reference/api.md")))
        .contains(PUBLIC.stream().map(type -> "`" + type.getSimpleName() + "`").toList());
  }

  @Test
  void nobodyCanExtendThemSoAddingAMethodBreaksNobody() {
    assertThat(PUBLIC).allMatch(type -> Modifier.isFinal(type.getModifiers()));
  }

  @Test
  void noSignatureNamesAnInternalType() {
    Set<String> named = new TreeSet<>();
    Pattern qualified = Pattern.compile("(?:[a-z]\\w*\\.)+[A-Z][\\w$]*");
    signatures()
        .forEach(
            text -> qualified.matcher(text).results().forEach(name -> named.add(name.group())));
    List<String> ours = PUBLIC.stream().map(Class::getName).toList();
    assertThat(named)
        .contains("org.apache.spark.sql.Dataset")
        .filteredOn(name -> !ours.contains(name))
        .allMatch(name -> name.matches("(java|org\\.apache\\.spark\\.(sql|api\\.java))\\..*"));
  }

  /** A new column of {@code gates} must reach the API, or be left out on purpose. */
  @NeedsSpark
  @Test
  void aGateHasEveryColumnOfTheTable() {
    Dataset<Gate> none = TestSpark.session().emptyDataset(Encoders.bean(Gate.class));
    assertThat(Hailmark.table(none).dtypes())
        .isEqualTo(
            TestSpark.session()
                .createDataFrame(List.<Row>of(), SparkSchemas.of(Table.GATES))
                .dtypes());
  }

  private static List<String> signatures() {
    return PUBLIC.stream()
        .sorted(Comparator.comparing(Class::getName))
        .flatMap(PublicSurfaceTest::signaturesOf)
        .toList();
  }

  private static Stream<String> signaturesOf(Class<?> type) {
    return Stream.of(
            Stream.concat(
                    Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(parent -> type.toGenericString() + " is a " + parent.getTypeName()),
            Stream.of(type.getFields()).map(Field::toGenericString),
            Stream.of(type.getConstructors()).map(Executable::toGenericString),
            Stream.of(type.getMethods())
                .filter(method -> method.getDeclaringClass() != Object.class)
                .map(Executable::toGenericString))
        .flatMap(Stream::sorted);
  }
}
