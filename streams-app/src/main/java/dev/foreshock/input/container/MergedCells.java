package dev.foreshock.input.container;

import dev.foreshock.input.cells.TextRow;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * The cells of a sheet that are merged downwards, as pandas merges a symbol or a date over its rows. A workbook stores the
 * value in the top cell alone, and the library does not report the ranges.
 */
final class MergedCells {
    private static final Pattern DOWNWARDS = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):\\1(\\d{1,7})");

    /** For each column, the rows that continue the cell above them. */
    private final Map<Integer, BitSet> continued = new HashMap<>();

    /** @param relationship the id by which the workbook refers to the sheet */
    MergedCells(ZipArchive zip, String relationship) throws IOException, XMLStreamException {
        List<String> parts = new ArrayList<>();
        forEachElement(zip, "xl/_rels/workbook.xml.rels", "Relationship", element -> {
            if (relationship.equals(element.getAttributeValue(null, "Id"))) {
                parts.add(element.getAttributeValue(null, "Target").replaceFirst("^(/xl/|/)?", "xl/"));
            }
        });
        for (String part : parts) {
            forEachElement(zip, part, "mergeCell", element -> add(element.getAttributeValue(null, "ref")));
        }
    }

    private void add(String range) {
        Matcher cells = DOWNWARDS.matcher(range);
        if (cells.matches()) {
            continued
                    .computeIfAbsent(new CellAddress(cells.group(1) + "1").getColumn(), column -> new BitSet())
                    .set(Integer.parseInt(cells.group(2)) + 1, Integer.parseInt(cells.group(3)) + 1);
        }
    }

    private static void forEachElement(ZipArchive zip, String part, String name, Consumer<XMLStreamReader> action)
            throws IOException, XMLStreamException {
        if (!zip.entries().contains(part)) {
            return;
        }
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.open(part)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT
                        && xml.getLocalName().equals(name)) {
                    action.accept(xml);
                }
            }
        }
    }

    /** Returns the row with the values of the row above it in the cells that they share. */
    TextRow fill(TextRow row, TextRow above) {
        List<String> cells = new ArrayList<>(row.cells());
        continued.forEach((column, rows) -> {
            if (column < cells.size() && rows.get((int) row.line())) {
                cells.set(column, above.cell(column));
            }
        });
        return new TextRow(row.line(), cells);
    }
}
