package io.athanor.tck.language;

import io.athanor.tck.support.Entities;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import io.athanor.tck.support.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/**
 * Takes any bytes for a query. Each byte from 128 up is a whole word, so that a change of one byte reaches the resolver
 * far more often than a change of one letter would. The class is public for Jazzer.
 */
public final class JpqlFuzzTarget {
    static final List<String> SEEDS = List.of(
            "select distinct c . name , count ( o ) as n from Customer c left join c . purchases o on o . total > 1.5 group by c . name having sum ( o . total ) between :a and 2 order by n desc nulls last limit 1",
            "from Product p where type ( p ) in ( Disc , :a ) and treat ( p as Disc ) . tracks = any ( select size ( c . tags ) from Customer c ) or p . name like 'a' escape '!'",
            "select new map ( key ( m ) , entry ( m ) ) , case c . id when 1 then null else coalesce ( :a , - 2 ) end from Customer c join fetch c . phones m where ( c . id , c . address ) = ( 1 , :b ) and :b member of c . tags",
            "update Purchase set status = OPEN , total = round ( total * 2 , 1 ) where exists ( from Purchase o join o . products p where index ( p ) is null ) and extract ( year from placed ) < cast ( trim ( '1' ) as long )",
            "select id ( c ) , c . referrer from Customer c union all ( select version ( c ) , c from Customer c ) order by 1",
            "delete from Customer c where not c . vip is true and c . byDay is empty or nullif ( c . name || 'a' , function ( 'f' , local date ) ) in :a",
            "select o , max ( p . stock + 1 ) from Purchase o right join o . products p , in ( o . customer . tags ) m where ( o . id , 1 ) > all ( select c . id , 2 from Customer c ) group by o");

    private static final int FIRST_WORD = 128;

    /** The next two bytes are one character. */
    private static final int WIDE = 127;

    private static final List<String> WORDS = SEEDS.stream()
            .flatMap(seed -> Stream.of(seed.split(" ")))
            .distinct()
            .limit(FIRST_WORD)
            .toList();

    private static Unit fuzzed;

    private JpqlFuzzTarget() {}

    public static void fuzzerInitialize() {
        fuzzed = new TestDatabase(Vendor.H2)
                .unit(ShopCase.class.getAnnotation(Entities.class).value());
    }

    public static void fuzzerTestOneInput(byte[] input) {
        isQuery(fuzzed, input);
    }

    static byte[] encode(String words) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String word : words.split(" ", -1)) {
            int index = WORDS.indexOf(word);
            bytes.writeBytes(
                    index < 0
                            ? (word + " ").getBytes(StandardCharsets.US_ASCII)
                            : new byte[] {(byte) (FIRST_WORD + index)});
        }
        return bytes.toByteArray();
    }

    private static String decode(byte[] input) {
        StringBuilder text = new StringBuilder();
        for (ByteBuffer bytes = ByteBuffer.wrap(input); bytes.hasRemaining(); ) {
            int code = Byte.toUnsignedInt(bytes.get());
            if (code >= FIRST_WORD) {
                text.append(WORDS.get((code - FIRST_WORD) % WORDS.size())).append(' ');
            } else {
                text.append(code == WIDE && bytes.remaining() >= 2 ? bytes.getChar() : (char) code);
            }
        }
        return text.toString();
    }

    /** Fails unless the text is refused as an illegal argument, or is a query that becomes SQL or is refused then. */
    static boolean isQuery(Unit unit, byte[] input) {
        String text = decode(input);
        try (EntityManager session = unit.factory().createEntityManager()) {
            Query query;
            try {
                query = session.createQuery(text);
            } catch (IllegalArgumentException refusal) {
                // So short a text runs out of stack only if something recurses without end.
                if (refusal.getClass() != IllegalArgumentException.class
                        || refusal.getMessage().startsWith("The query is nested too deeply")) {
                    throw refusal;
                }
                return false;
            }
            translate(query, session, unit);
            return true;
        } catch (RuntimeException e) {
            throw new AssertionError(text, e);
        }
    }

    /** The SQL is never run, as it may call any function of the database, and its results any constructor. */
    private static void translate(Query query, EntityManager session, Unit unit) {
        unit.recorder().failOnce((method, sql) -> method.equals("prepareStatement"));
        query.getParameters().forEach(parameter -> query.setParameter(parameter, null));
        session.getTransaction().begin();
        try {
            if (isSelect(query)) {
                query.getResultList();
            } else {
                query.executeUpdate();
            }
        } catch (PersistenceException expected) {
            // From the recorder, or for something that the database lacks.
        } finally {
            session.getTransaction().rollback();
        }
    }

    private static boolean isSelect(Query query) {
        try {
            return query.getLockMode() != null;
        } catch (IllegalStateException bulk) {
            return false;
        }
    }
}
