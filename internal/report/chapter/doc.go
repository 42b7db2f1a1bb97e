// Package chapter puts a study into words and charts: the sentences that lead the terminal's
// output, report.html and results.xlsx.
package chapter
