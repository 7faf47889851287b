/** The catalogue over HTTP, in a Jakarta EE server. */
package io.athanor.example.rest;
