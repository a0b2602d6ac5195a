package dev.hailmark;

import java.io.StringWriter;
import java.util.concurrent.Callable;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;

/** Catches what a class logs in this process. */
public final class Logged {
  private Logged() {}

  public static String by(Class<?> source, Callable<?> work) throws Exception {
    TestSpark.session();
    StringWriter log = new StringWriter();
    Appender appender = WriterAppender.newBuilder().setName("test").setTarget(log).build();
    appender.start();
    Logger logger = (Logger) LogManager.getLogger(source);
    logger.addAppender(appender);
    logger.setLevel(Level.WARN);
    try {
      work.call();
    } finally {
      logger.removeAppender(appender);
    }
    return log.toString();
  }
}
