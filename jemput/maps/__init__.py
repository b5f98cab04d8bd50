"""Maps of places and plans, drawn by Folium and Leaflet with no need of the internet."""
