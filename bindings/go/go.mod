module strlearn

go 1.22
