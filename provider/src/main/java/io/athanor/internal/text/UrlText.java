package io.athanor.internal.text;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;

/** The paths in URLs, which class loaders and people escape wholly, in part or not at all. */
public final class UrlText {
    private UrlText() {}

    /** A percent sign that starts no escape stands for itself, and so does a plus sign. */
    public static String decoded(String text) {
        return text.indexOf('%') < 0
                ? text
                : URLDecoder.decode(
                        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
