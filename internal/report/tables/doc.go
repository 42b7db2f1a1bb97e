// Package tables turns solved runs into the tables that a reader sees. docs/tables.md defines each.
package tables
