/** Spring Data JPA, which knows Athanor only as a generic provider. */
package io.athanor.tck.spring;
