/** Joins a unit to a JTA transaction manager: the server's, one that it is handed, or Narayana in Java SE. */
package io.athanor.jta;
