package diagram

func (d *Diagram) MovedWithin(moves []byte, limit int) (*Diagram, error) {
	return d.moved(moves, limit)
}
