package io.athanor.jta.pool;

import io.athanor.spi.JtaCoordinator.PoolOptions;
import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.XADataSource;

/** The {@code XADataSource} class for a JDBC URL, and the properties that make it reach the same database. */
record XaDriver(Class<? extends XADataSource> type, Map<String, String> properties) {
    private static final Pattern DERBY = Pattern.compile("jdbc:derby:(?://([^:/]+)(?::(\\d+))?/)?([^;]*);?(.*)");

    static XaDriver of(PoolOptions options) {
        String url = options.url();
        Matcher derby = DERBY.matcher(url);
        if (derby.matches()) {
            return derby(options, derby);
        }
        String protocol = url.replaceFirst("(?s)^(jdbc:[^:]*).*", "$1");
        return switch (protocol) {
            case "jdbc:postgresql" ->
                of(options, "org.postgresql.xa.PGXADataSource", "org.postgresql:postgresql", Map.of("url", url));
            case "jdbc:h2" -> of(options, "org.h2.jdbcx.JdbcDataSource", "com.h2database:h2", Map.of("url", url));
            case "jdbc:mariadb" ->
                of(
                        options,
                        "org.mariadb.jdbc.MariaDbDataSource",
                        "org.mariadb.jdbc:mariadb-java-client",
                        Map.of("url", url));
            default -> {
                if (options.xaDataSource() == null) {
                    throw new PersistenceException(
                            "No XADataSource is known for the unit's JDBC URL. Correct the URL, or"
                                    + " name the driver's class as athanor.xa-data-source.");
                }
                yield of(options, options.xaDataSource(), "the driver", Map.of("url", url));
            }
        };
    }

    /** Derby's data sources take the parts of a URL, but not the whole. */
    private static XaDriver derby(PoolOptions options, Matcher url) {
        Map<String, String> properties = new HashMap<>(Map.of("databaseName", url.group(3)));
        if (!url.group(4).isEmpty()) {
            properties.put("connectionAttributes", url.group(4));
        }
        if (url.group(1) != null) {
            properties.put("serverName", url.group(1));
            properties.put("portNumber", Objects.requireNonNullElse(url.group(2), "1527"));
        }
        String name = url.group(1) == null ? "EmbeddedXADataSource" : "ClientXADataSource";
        return of(options, "org.apache.derby.jdbc." + name, "org.apache.derby:derbytools", properties);
    }

    private static XaDriver of(
            PoolOptions options, String usualClass, String artifact, Map<String, String> properties) {
        String name = Objects.requireNonNullElse(options.xaDataSource(), usualClass);
        try {
            return new XaDriver(
                    Class.forName(name, true, options.classLoader()).asSubclass(XADataSource.class), properties);
        } catch (ClassNotFoundException e) {
            throw new PersistenceException(
                    "JTA needs the class " + name + ". Add " + artifact + " to the class path.", e);
        } catch (ClassCastException e) {
            throw new PersistenceException("athanor.xa-data-source is " + name + ", which is not an XADataSource.", e);
        }
    }
}
