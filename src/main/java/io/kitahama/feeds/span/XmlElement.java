package io.kitahama.feeds.span;

import io.kitahama.core.Refusal;
import java.util.List;

/** A small piece of XML, held whole. An element that is missing reads like an empty one. */
record XmlElement(String name, int line, String text, List<XmlElement> children) {

    /** Without the empty templates that real files carry. */
    List<XmlElement> all(String childName) {
        return children.stream()
                .filter(child -> child.name.equals(childName) && !child.isEmpty())
                .toList();
    }

    XmlElement first(String childName) {
        for (XmlElement child : children) {
            if (child.name.equals(childName)) {
                return child;
            }
        }
        return new XmlElement(childName, line, "", List.of());
    }

    String text(String childName) {
        return first(childName).text;
    }

    double number(String childName) {
        if (text(childName).isEmpty()) {
            throw new Refusal("BAD_FILE", "feeds.xml.missing", name, childName);
        }
        return Decimals.parse(text(childName));
    }

    double number(String childName, double ifEmpty) {
        return text(childName).isEmpty() ? ifEmpty : number(childName);
    }

    boolean isEmpty() {
        return text.isEmpty() && children.stream().allMatch(XmlElement::isEmpty);
    }
}
