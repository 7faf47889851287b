package io.athanor.tck.spring;

import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.spi.PersistenceProvider;
import java.util.Optional;
import javax.sql.DataSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.domain.AuditorAware;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** An ordinary Spring set-up with no vendor adapter: the factory is made through the container contract. */
@Configuration(proxyBeanMethods = false)
@EnableJpaRepositories
@EnableJpaAuditing
class Application {
    @Bean
    LocalContainerEntityManagerFactoryBean entityManagerFactory(DataSource dataSource) throws ClassNotFoundException {
        var factory = new LocalContainerEntityManagerFactoryBean();
        factory.setPersistenceProviderClass(Class.forName(TestDatabase.PROVIDER).asSubclass(PersistenceProvider.class));
        factory.setDataSource(dataSource);
        factory.setManagedTypes(PersistenceManagedTypes.of(Customer.class.getName(), Purchase.class.getName()));
        factory.setValidationMode(ValidationMode.NONE);
        return factory;
    }

    @Bean
    JpaTransactionManager transactionManager(EntityManagerFactory factory) {
        return new JpaTransactionManager(factory);
    }

    @Bean
    AuditorAware<String> auditor() {
        return () -> Optional.of("clerk");
    }
}
