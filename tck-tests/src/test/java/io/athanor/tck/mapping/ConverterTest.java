package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

@Entities({ConverterTest.Account.class, ConverterTest.YesNo.class, ConverterTest.Words.class})
class ConverterTest {

    @Converter(autoApply = true)
    static class YesNo implements AttributeConverter<Boolean, Character> {
        @Override
        public Character convertToDatabaseColumn(Boolean value) {
            return value == null ? null : value ? 'Y' : 'N';
        }

        @Override
        public Boolean convertToEntityAttribute(Character stored) {
            return stored == null ? null : stored == 'Y';
        }
    }

    /** Drops the spaces that it reads, so what it writes may differ from what was there. */
    @Converter(autoApply = true)
    static class Words implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return String.join(",", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String stored) {
            return new ArrayList<>(List.of(stored.split(", *")));
        }
    }

    /** Never writes the same text twice, like a cipher. */
    static class Salted implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            if (value.isEmpty()) {
                throw new IllegalStateException("empty");
            }
            return UUID.randomUUID() + ":" + value;
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored.substring(stored.indexOf(':') + 1);
        }
    }

    @Embeddable
    record Consent(boolean mail, boolean phone) {}

    @Entity(name = "Account")
    static class Account {
        @Id
        long id = 1;

        boolean active = true;
        List<String> tags = new ArrayList<>(List.of("a", "b"));

        @Convert(converter = Salted.class)
        String secret = "x";

        @Convert(attributeName = "phone", disableConversion = true)
        Consent consent = new Consent(false, true);

        @ElementCollection
        Map<Boolean, Boolean> answers = new HashMap<>(Map.of(true, false));
    }

    @DatabaseTest
    void convertersApplyByThemselvesUnlessDisabled(Unit unit) {
        unit.persist(new Account());
        assertThat(unit.rows("select active, tags, mail from Account where phone"))
                .containsExactly("Y|a,b|N");
        assertThat(unit.rows("select answers_KEY, answers from Account_answers"))
                .containsExactly("Y|N");
        assertThat(unit.find(Account.class, 1L).consent).isEqualTo(new Consent(false, true));
    }

    @DatabaseTest
    void neitherNormalisingNorSaltingIsAChange(Unit unit) {
        unit.persist(new Account());
        unit.database().execute("update Account set tags = 'a,  b'");
        assertThat(unit.sentBy(session -> session.find(Account.class, 1L))).containsExactly("select account");
    }

    @DatabaseTest
    void realChangesAreWritten(Unit unit) {
        unit.persist(new Account());
        unit.inTransaction(session -> session.find(Account.class, 1L).tags.add("c"));
        unit.inTransaction(session -> session.find(Account.class, 1L).secret = "y");
        Account account = unit.find(Account.class, 1L);
        assertThat(account.tags).containsExactly("a", "b", "c");
        assertThat(account.secret).isEqualTo("y");
    }

    @DatabaseTest
    void aConvertersFailureIsAPersistenceExceptionThatNamesIt(Unit unit) {
        Account account = new Account();
        account.secret = "";
        EntityManager session = unit.begin();
        assertThatThrownBy(() -> {
                    session.persist(account);
                    session.flush();
                })
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Salted.convertToDatabaseColumn")
                .hasRootCauseInstanceOf(IllegalStateException.class);
        assertThat(session.getTransaction().getRollbackOnly()).isTrue();
    }
}
