package dev.hailmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Skips a test whose samples or programs are missing, before it begins, and fails one that reaches
 * for what it has not declared. So a run that has everything proves a run that has nothing. {@code
 * -Drequire=samples,programs} turns the skips into failures.
 */
public final class TestNeeds implements ExecutionCondition {
  /** Tests run one at a time. It is null in benchmarks and fuzzers, which may use anything. */
  private static volatile ExtensionContext running;

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    enter(context);
    if (context.getTags().contains("samples") && !Samples.arePresent()) {
      return missing("samples", "The real samples are not in ../shared");
    }
    return tools(context)
        .filter(tool -> !tool.isInstalled())
        .findFirst()
        .map(tool -> missing("programs", tool + " is not installed"))
        .orElse(ConditionEvaluationResult.enabled("It has what it needs"));
  }

  static void require(Class<? extends Annotation> need) {
    if (running != null && !running.getTags().contains(need.getAnnotation(Tag.class).value())) {
      throw undeclared(need.getSimpleName());
    }
  }

  static void require(Tool tool) {
    if (running != null && tools(running).noneMatch(tool::equals)) {
      throw undeclared("NeedsPrograms(Tool." + tool + ")");
    }
  }

  private static void enter(ExtensionContext context) {
    running = context;
  }

  private static Stream<Tool> tools(ExtensionContext context) {
    return Stream.concat(context.getTestClass().stream(), context.getTestMethod().stream())
        .flatMap(element -> AnnotationSupport.findAnnotation(element, NeedsPrograms.class).stream())
        .flatMap(needs -> Stream.of(needs.value()));
  }

  private static ConditionEvaluationResult missing(String kind, String message) {
    assertThat(System.getProperty("require", "")).as(message).doesNotContain(kind);
    return ConditionEvaluationResult.disabled(message);
  }

  private static AssertionError undeclared(String annotation) {
    return new AssertionError(
        "%s.%s lacks @%s"
            .formatted(
                running.getRequiredTestClass().getSimpleName(),
                running.getTestMethod().map(Method::getName).orElse("class"),
                annotation));
  }
}
