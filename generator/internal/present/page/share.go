package page

// shareImage is the address of the picture that stands for a page where it is shared, or "" if there is none.
func (k *Kit) shareImage(string) string { return "" }
