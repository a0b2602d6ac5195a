package dev.hailmark.cli.options;

import com.google.common.base.Throwables;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns failures into a short message with the cause. HAILMARK_LOG adds the stack trace. */
public final class Errors {
  /** Spark appends query plans and traces to its messages. */
  private static final Pattern SPARK_DETAIL =
      Pattern.compile("(;\\n|\\n\\s+at |\\n+Driver stacktrace|\\n== DataFrame).*", Pattern.DOTALL);

  /** Throws only what its body does, so that one which reads no file needs no IOException. */
  public interface OptionParser<T, E extends Exception> {
    T run() throws E;
  }

  private Errors() {}

  /** Runs something that reads option values, for which a wrong value is a wrong argument. */
  public static <T, E extends Exception> T parsing(CommandSpec command, OptionParser<T, E> parser)
      throws E {
    try {
      return parser.run();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  public static int wrongArguments(ParameterException wrong, String[] args) {
    CommandLine command = wrong.getCommandLine();
    PrintWriter err = command.getErr();
    if (args.length == 0) {
      command.usage(err);
    } else {
      err.println("hailmark: " + wrong.getMessage());
      UnmatchedArgumentException.printSuggestions(wrong, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitStatus.WRONG_ARGUMENTS;
  }

  public static int failed(Exception failure, CommandLine command, ParseResult unused) {
    command.getErr().println("hailmark: " + message(failure));
    if (System.getenv("HAILMARK_LOG") != null) {
      failure.printStackTrace(command.getErr());
    }
    return ExitStatus.COULD_NOT_RUN;
  }

  /** Our own explanation if any cause has one, however deep Spark has wrapped it. */
  static String message(Throwable failure) {
    List<Throwable> chain = Throwables.getCausalChain(failure);
    Throwable telling =
        chain.stream()
            .filter(InputException.class::isInstance)
            .findFirst()
            .or(() -> chain.stream().filter(Errors::isSparkFileError).findFirst())
            .or(() -> chain.stream().filter(IOException.class::isInstance).findFirst())
            .orElse(isSparkWrapper(failure) ? chain.get(chain.size() - 1) : failure);
    String message =
        SPARK_DETAIL.matcher(String.valueOf(telling.getMessage())).replaceFirst("").strip();
    if (telling instanceof NoSuchFileException) {
      return message + " does not exist";
    }
    if (telling instanceof AccessDeniedException denied) {
      return denied.getFile() + ": access is denied";
    }
    boolean explained =
        telling instanceof InputException
            || telling instanceof IOException
            || telling.getClass().getName().startsWith("org.apache.spark.");
    return explained
        ? message
        : telling.getClass().getSimpleName() + ": " + message + " (HAILMARK_LOG=warn shows more)";
  }

  /** By name, so that commands without Spark do not load it. */
  private static boolean isSparkWrapper(Throwable failure) {
    return failure.getClass().getName().equals("org.apache.spark.SparkException");
  }

  private static boolean isSparkFileError(Throwable failure) {
    return isSparkWrapper(failure)
        && String.valueOf(failure.getMessage()).startsWith("[FAILED_READ_FILE");
  }
}
