package main

import (
	"bytes"
	"os"
	"testing"
)

func prints(t *testing.T, want string, args ...string) {
	t.Helper()
	if stdout, stderr, status := ddtool(t, args...); stdout != want || status != exitDone {
		t.Errorf("ddtool %q: exit %d and %q, want %q\n%s", args, status, stdout, want, stderr)
	}
}

func TestList(t *testing.T) {
	prints(t, "a=0 \"b c\"=1\na=1 \"b c\"=0\n", "list", "-e", `a ^ "b c"`)
	prints(t, `{"a":"0","b\"":"1"}`+"\n", "list", "-e", `a ^ "b\""`, "-n", "1", "--json")
	prints(t, "", "list", "-e", "a & !a")
	prints(t, "", "list", "-e", "a", "-n", "0")
	prints(t, "2=1\n", "list", tempFile(t, "p.cnf", "p cnf 3 1\nc p show 2 0\n2 0\n"))
}

func TestListEndsQuietlyWhenItsPipeCloses(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	_ = reader.Close()
	defer func() { _ = writer.Close() }()
	var stderr bytes.Buffer
	status := execute(t.Context(), &session{stdout: writer, stderr: &stderr}, []string{"list", tempFile(t, "vast.cnf", "p cnf 200 0\n")})
	if status != exitDone || stderr.Len() > 0 {
		t.Errorf("exit %d and %q", status, &stderr)
	}
}
