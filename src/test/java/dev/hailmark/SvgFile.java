package dev.hailmark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An SVG as an XML parser sees it. */
public final class SvgFile {
  private SvgFile() {}

  public static List<String> texts(byte[] svg) throws IOException {
    return elements(svg, "text").stream().map(Element::getTextContent).toList();
  }

  public static List<Element> elements(byte[] svg, String name) throws IOException {
    try {
      NodeList found =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(svg))
              .getElementsByTagNameNS("http://www.w3.org/2000/svg", name);
      return IntStream.range(0, found.getLength())
          .mapToObj(at -> (Element) found.item(at))
          .toList();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("It is not well-formed", e);
    }
  }
}
